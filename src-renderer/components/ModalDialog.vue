<script setup lang="ts">
import { onMounted, useId, useTemplateRef } from 'vue';

/** Unless it is given `buttons`, it has Cancel and one that is named `action`, which waits until it is `ready`. */
const {
  title,
  width = 460,
  action = 'OK',
  ready = true,
} = defineProps<{ title: string; width?: number; action?: string; ready?: boolean }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef('dialog');
const id = useId();
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="id" :style="{ width: `${width}px` }" @close="emit('close')">
    <form class="stack" @submit.prevent="emit('submit')">
      <h1 :id="id">{{ title }}</h1>
      <slot />
      <div class="row buttons">
        <slot name="buttons">
          <button type="submit" class="primary" :disabled="!ready">{{ action }}</button>
          <button type="button" @click="emit('close')">Cancel</button>
        </slot>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 18px 20px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: inherit;
  overflow-wrap: anywhere;
}
dialog::backdrop {
  background: rgb(10 16 24 / 45%);
}
.buttons {
  justify-content: flex-end;
}
</style>
