<script setup lang="ts">
import { onMounted, useId, useTemplateRef } from 'vue';

const { title, width = 460 } = defineProps<{ title: string; width?: number }>();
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
      <div class="row buttons"><slot name="buttons" /></div>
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
