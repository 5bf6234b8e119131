<script setup lang="ts">
defineProps<{ message: string; answers: readonly { label: string; give(): unknown }[] }>();
</script>

<template>
  <div class="stack question" role="group" aria-label="Question">
    <p>{{ message }}</p>
    <div v-if="answers.length" class="row">
      <button v-for="{ label, give } in answers" :key="label" type="button" @click="give()">{{ label }}</button>
    </div>
  </div>
</template>

<style scoped>
.question {
  flex: none;
  gap: 8px;
  padding: 10px;
  border: 1px solid var(--warning);
  border-radius: 6px;
  background: var(--warning-wash);
}
</style>
