<script setup lang="ts">
import { computed, useId } from 'vue';
import { GLOSSARY } from '../../src-core/report/glossary';

const { term } = defineProps<{ term: string }>();
const id = useId();
const meaning = computed(() => (Object.hasOwn(GLOSSARY, term) ? GLOSSARY[term] : undefined));
</script>

<template>
  <template v-if="meaning">
    &NoBreak;<button type="button" class="help" :popovertarget="id" :aria-label="`Explain ${term}`" :title="meaning" />
    <span :id="id" popover class="meaning"
      ><b>{{ term }}.</b> {{ meaning }}</span
    >
  </template>
</template>

<style scoped>
.help {
  display: inline;
  width: 14px;
  min-height: 14px;
  margin-left: 4px;
  padding: 0;
  border-radius: 50%;
  color: var(--faint);
  font-size: 9px;
  font-weight: 600;
  line-height: 12px;
  vertical-align: 1px;
}
.help::before {
  content: '?';
}
.meaning {
  position-area: bottom span-left;
  position-try-fallbacks: flip-inline, flip-block;
  width: 300px;
  margin: 4px;
  padding: 8px 10px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
  font-size: 12px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
</style>
