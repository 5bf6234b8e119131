<script setup lang="ts">
import { computed } from 'vue';
import icon from '../../assets/icon.svg';
import { describeMoney } from '../../src-core/line/money';
import { UNITS } from '../../src-core/report/format';
import { portfolioOf } from '../../src-core/valuation/portfolio';
import { useCommands } from '../composables/useCommands';
import { useDocument } from '../stores/document';
import { useNavigation } from '../stores/navigation';
import { THEMES, usePreferences } from '../stores/preferences';
import { useProjectFile } from '../stores/project-file';
import { spelt } from './fields/options';

const [commands, doc, file, navigation, preferences] = [
  useCommands(),
  useDocument(),
  useProjectFile(),
  useNavigation(),
  usePreferences(),
];

/** The choice divides the amounts, so it is named for what they are then in. */
const units = computed(() => {
  const money =
    navigation.inRatemaking || doc.project.lines.length === 0
      ? { currency: null, unit: 1 as const }
      : portfolioOf(doc.project);
  return Object.entries(UNITS).map(([value, divisor]) => ({
    value,
    label: spelt([describeMoney(money, divisor)])[0].label,
  }));
});
</script>

<template>
  <header class="row bar">
    <img :src="icon" alt="" width="22" height="22" />
    <b>Quantail</b>
    <button type="button" class="quiet" @click="commands.new">New</button>
    <button type="button" class="quiet" @click="commands.open">Open…</button>
    <button type="button" class="quiet" @click="navigation.dialog = 'paste'">Paste…</button>
    <button type="button" class="quiet" :disabled="doc.isEmpty" @click="commands.save">Save</button>
    <button type="button" class="quiet" :disabled="doc.isEmpty" @click="commands['save-as']">Save as…</button>
    <button type="button" class="quiet" :disabled="!doc.undoLabel" :title="doc.undoLabel" @click="doc.undo">
      Undo
    </button>
    <button type="button" class="quiet" :disabled="!doc.redoLabel" :title="doc.redoLabel" @click="doc.redo">
      Redo
    </button>
    <span class="spacer faint name">
      <span v-if="!doc.isEmpty" class="clip" :title="file.name">{{ file.name }}</span>
      <span v-if="file.unsaved" class="state">(not saved)</span>
    </span>
    <select v-model="preferences.unit" aria-label="Show amounts in">
      <option v-for="{ value, label } in units" :key="value" :value="value">{{ label }}</option>
    </select>
    <select v-model="preferences.theme" aria-label="Theme">
      <option v-for="{ value, label } in spelt(THEMES)" :key="value" :value="value">{{ label }} theme</option>
    </select>
    <button type="button" class="quiet" @click="commands.help">Help</button>
    <button type="button" :disabled="doc.isEmpty" @click="commands['export-pdf']">Export PDF</button>
    <button type="button" class="primary" :disabled="doc.isEmpty" @click="commands['export-xlsx']">Export Excel</button>
  </header>
</template>

<style scoped>
.bar {
  flex: none;
  flex-wrap: nowrap;
  gap: 6px;
  height: 46px;
  padding: 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
b {
  margin-right: 10px;
  font-size: 14px;
  font-weight: 660;
}
.name {
  display: flex;
  gap: 4px;
  justify-content: center;
  min-width: 0;
  overflow: hidden;
}
.state,
select {
  flex: none;
}
.bar .quiet {
  color: var(--text);
}
@media (width < 1200px) {
  .bar {
    gap: 3px;
    padding: 0 8px;
  }
  /* The window's title has both. */
  b,
  .name .clip {
    display: none;
  }
}
</style>
