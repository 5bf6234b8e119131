<script setup lang="ts">
defineProps<{ message: string }>();
</script>

<template>
  <svg class="mark" viewBox="0 0 12 12" role="img" :aria-label="`Warning: ${message}`">
    <title>{{ message }}</title>
    <path d="M6 1 11.5 11H.5Z" fill="#e09b12" />
    <path d="M6 4.5v3m0 1v1.2" stroke="#3b2800" stroke-width="1.2" />
  </svg>
</template>

<style scoped>
.mark {
  width: 11px;
  height: 11px;
  margin: 0 -13px 0 2px;
}
</style>
