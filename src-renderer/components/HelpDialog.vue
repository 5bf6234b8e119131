<script setup lang="ts">
import { version } from '../../package.json';
import { COMMANDS, keysOf, type Command } from '../../src-core/host/host';
import { GLOSSARY } from '../../src-core/report/glossary';
import ModalDialog from './ModalDialog.vue';

const emit = defineEmits<{ close: [] }>();
const modifier = /Mac/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';
const shortcuts = [
  ...(Object.keys(COMMANDS) as Command[]).map((command) => [
    keysOf(command)
      .map((key) => `${modifier}+${key}`)
      .join(', '),
    COMMANDS[command].label.replace('…', ''),
  ]),
  ['Alt+1 to Alt+9', 'Go to a view'],
  ['Alt+Up, Alt+Down', 'The previous or next triangle'],
  [`${modifier}+V`, 'Paste cells into a grid, or anywhere else to import them'],
  [
    'In a grid',
    'Arrows move and Shift extends. Typing, Enter or F2 edits, Delete clears, and Space excludes a link ratio.',
  ],
];
const parts = { Shortcuts: shortcuts, Terms: Object.entries(GLOSSARY).sort(([a], [b]) => a.localeCompare(b)) };
</script>

<template>
  <ModalDialog :title="`Quantail ${version}`" :width="720" @close="emit('close')" @submit="emit('close')">
    <div class="stack text" tabindex="0" role="group" aria-label="Shortcuts and terms">
      <template v-for="(entries, heading) in parts" :key="heading">
        <h2>{{ heading }}</h2>
        <dl>
          <template v-for="[term, meaning] in entries" :key="term"
            ><dt>{{ term }}</dt>
            <dd class="faint">{{ meaning }}</dd></template
          >
        </dl>
      </template>
    </div>
    <template #buttons><button type="submit" class="primary">Close</button></template>
  </ModalDialog>
</template>

<style scoped>
.text {
  max-height: 62vh;
  overflow-y: auto;
}
dl {
  display: grid;
  grid-template-columns: 170px 1fr;
  gap: 5px 12px;
}
</style>
