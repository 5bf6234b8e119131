<script setup lang="ts">
import { useId } from 'vue';
import TermHelp from '../TermHelp.vue';

const { label, problem = undefined, wide = false } = defineProps<{ label: string; problem?: string; wide?: boolean }>();
const id = useId();
</script>

<template>
  <div class="field" :class="{ wide }">
    <span
      ><label :for="id">{{ label }}</label
      ><TermHelp :term="label"
    /></span>
    <slot :id="id" />
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 118px;
  gap: 3px 8px;
  align-items: center;
}
.wide {
  grid-template-columns: minmax(0, 1fr);
}
.problem {
  grid-column: 1 / -1;
  color: var(--danger);
  font-size: 12px;
}
</style>
