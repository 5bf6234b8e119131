<script setup lang="ts">
const { title, closed = false } = defineProps<{ title: string; closed?: boolean }>();
</script>

<template>
  <details :open="!closed">
    <summary>{{ title }}</summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
details {
  padding: 10px 14px;
  border-bottom: 1px solid var(--line);
}
summary {
  font-weight: 620;
  cursor: pointer;
}
.stack {
  gap: 7px;
  margin-top: 8px;
}
</style>
