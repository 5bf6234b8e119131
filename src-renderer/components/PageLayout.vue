<script setup lang="ts">
import { computed } from 'vue';
import { useDocument } from '../stores/document';

/** `perLine` pages show one line, which the user picks in the heading. */
const { title, perLine = false } = defineProps<{ title: string; perLine?: boolean }>();
const doc = useDocument();
const names = computed(() =>
  doc.project.lines.map(({ name, place }) => (place === 'portfolio' ? name : `${name} (outside)`)),
);
</script>

<template>
  <main>
    <header class="row">
      <h1>{{ title }}</h1>
      <select v-if="perLine && names.length > 1" v-model="doc.lineIndex" aria-label="Line">
        <option v-for="(name, i) in names" :key="i" :value="i">{{ name }}</option>
      </select>
      <span class="spacer" />
      <slot name="tools" />
    </header>
    <div class="stack content"><slot /></div>
  </main>
  <aside v-if="$slots.panel" aria-label="Settings"><slot name="panel" /></aside>
</template>

<style scoped>
main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
header {
  gap: 8px 12px;
  min-height: 52px;
  padding: 10px 16px;
}
select {
  max-width: 260px;
}
.content {
  position: relative;
  flex: 1;
  padding: 0 16px 20px;
  overflow-y: auto;
}
aside {
  position: relative;
  flex: none;
  width: 268px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--surface);
}
</style>
