<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { useMessages } from '../stores/messages';
import ModalDialog from './ModalDialog.vue';
import ProgressBar from './ProgressBar.vue';

const messages = useMessages();
const layer = useTemplateRef('layer');
// Showing it again lifts it above any dialog that has opened since.
watch(
  () => messages.toasts,
  () => [false, true].forEach((shown) => layer.value?.togglePopover(shown)),
  { flush: 'post' },
);
</script>

<template>
  <ProgressBar
    v-if="messages.task"
    :label="messages.task.label"
    :fraction="messages.task.fraction"
    @cancel="messages.task.cancel()"
  />
  <div ref="layer" class="toasts stack" popover="manual">
    <div
      v-for="toast in messages.toasts"
      :key="toast.id"
      class="toast"
      :class="{ severe: toast.severe }"
      :role="toast.severe ? 'alert' : 'status'"
    >
      <span>{{ toast.text }}</span>
      <button v-if="toast.severe" type="button" @click="messages.dismiss(toast.id)">Dismiss</button>
    </div>
  </div>
  <ModalDialog v-if="messages.prompt" :title="messages.prompt.title" @close="messages.prompt?.answer(undefined)">
    <p>{{ messages.prompt.message }}</p>
    <template #buttons>
      <button
        v-for="(button, i) in messages.prompt.buttons"
        :key="button"
        type="button"
        :class="{ primary: i === 0 }"
        @click="messages.prompt?.answer(button)"
      >
        {{ button }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.toasts {
  position: fixed;
  inset: auto auto 18px 166px;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: inherit;
  gap: 8px;
  align-items: flex-start;
  max-width: 560px;
  pointer-events: none;
}
.toast {
  display: flex;
  gap: 12px;
  align-items: flex-start;
  padding: 9px 14px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--surface);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
.severe {
  border-color: var(--danger);
  background: var(--danger-wash);
  pointer-events: auto;
}
</style>
