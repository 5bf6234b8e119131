<script setup lang="ts">
const { label, fraction = undefined } = defineProps<{ label: string; fraction?: number }>();
const emit = defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="row working" role="status">
    <span class="clip">{{ label }}</span>
    <progress v-if="fraction === undefined" :aria-label="label" />
    <progress v-else :value="fraction" :aria-label="label" />
    <button type="button" @click="emit('cancel')">Cancel</button>
  </div>
</template>

<style scoped>
.working {
  position: fixed;
  bottom: 18px;
  left: 50%;
  z-index: 20;
  flex-wrap: nowrap;
  gap: 12px;
  max-width: 620px;
  padding: 8px 10px 8px 16px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--surface);
  box-shadow: var(--shadow);
  /* Work that ends at once should not flash a bar. */
  animation: appear 0s 0.3s backwards;
  translate: -50%;
}
progress {
  accent-color: var(--accent);
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
