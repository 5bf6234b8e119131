<script setup lang="ts" generic="T extends string | number">
defineProps<{ label: string; options: readonly { value: T; label: string }[] }>();
const model = defineModel<T>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :aria-pressed="option.value === model"
      @click="model = option.value"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex-wrap: wrap;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: 7px;
  background: var(--raised);
}
button {
  min-height: 24px;
  padding: 1px 10px;
  border-color: transparent;
  background: none;
  color: var(--faint);
}
button[aria-pressed='true'],
button[aria-pressed='true']:hover {
  border-color: var(--line);
  background: var(--surface);
  color: var(--text);
}
</style>
