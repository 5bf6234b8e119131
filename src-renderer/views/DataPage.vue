<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { InputError } from '../../src-core/common/problems';
import { count } from '../../src-core/common/words';
import { entryOf } from '../../src-core/import/text/numbers';
import { plainGrid } from '../../src-core/report/format';
import { developmentChart, triangleTable } from '../../src-core/report/sections/triangle';
import { checkTriangle } from '../../src-core/triangle/checks';
import { withEdits, type CellEdit } from '../../src-core/triangle/edit';
import { cellName, type Basis, type Triangle } from '../../src-core/triangle/triangle';
import ChartCard from '../components/blocks/ChartCard.vue';
import NoticeList from '../components/blocks/NoticeList.vue';
import { spelt } from '../components/fields/options';
import type { Place } from '../components/grid/selection';
import TableGrid from '../components/grid/TableGrid.vue';
import PageLayout from '../components/PageLayout.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useActions } from '../stores/actions';
import { useDocument } from '../stores/document';
import { usePreferences } from '../stores/preferences';
import TrianglePanel from './panels/TrianglePanel.vue';

const MOST_CHECKS = 40;
const [actions, doc, preferences] = [useActions(), useDocument(), usePreferences()];
const grid = useTemplateRef('grid');
const part = ref<'amounts' | 'counts'>('amounts');
const amounts = computed(() => doc.line.triangle);
const counts = computed(() => (part.value === 'counts' ? amounts.value.counts : undefined));
const triangle = computed<Triangle>(() => (counts.value ? { ...counts.value, measure: 'counts' } : amounts.value));
const basis = ref<Basis>(triangle.value.basis);
watch(
  () => doc.lineIndex,
  () => (basis.value = triangle.value.basis),
);

const table = computed(() => {
  const { premiums = triangle.value.origins.map(() => null) } = triangle.value;
  return triangleTable(
    counts.value ? triangle.value : { ...triangle.value, premiums },
    basis.value,
    `${amounts.value.name}: ${basis.value} ${counts.value ? 'claim counts' : 'amounts'}`,
  );
});
const checks = computed(() => checkTriangle(triangle.value));
const isPremium = (column: number): boolean => column === triangle.value.developments.length;
const editable = ({ row, column }: Place): boolean => isPremium(column) || column < triangle.value.values[row].length;

function edit(typed: (Place & { text: string })[]): void {
  const nameOf = ({ row, column }: Place): string =>
    isPremium(column) ? `the premium of ${triangle.value.origins[row]}` : cellName(triangle.value, row, column);
  const edits = typed.map((place): CellEdit => {
    const entry = entryOf(place.text.trim() || undefined, preferences.decimalMark);
    if (typeof entry === 'object' && entry)
      throw new InputError('bad-cell', `Nothing was changed. At ${nameOf(place)}, ${entry.unreadable}.`);
    return {
      origin: place.row,
      development: isPremium(place.column) ? 'premium' : place.column,
      value: entry === 'dash' ? 0 : entry,
    };
  });
  const changed = withEdits(triangle.value, basis.value, edits);
  const what =
    edits.length === 1
      ? `${nameOf(typed[0])} to ${edits[0].value ?? 'missing'}`
      : `${count(edits.length, 'cell')}, from ${nameOf(typed[0])}`;
  doc.editLine(`Set ${what} (${basis.value} ${counts.value ? 'counts' : 'amounts'})`, (line) => ({
    ...line,
    triangle: counts.value ? { ...line.triangle, counts: changed } : changed,
  }));
}
</script>

<template>
  <PageLayout title="Data" per-line>
    <template #tools>
      <SegmentedControl v-if="amounts.counts" v-model="part" label="Show" :options="spelt(['amounts', 'counts'])" />
      <SegmentedControl v-model="basis" label="Basis" :options="spelt(['cumulative', 'incremental'])" />
    </template>
    <section class="card">
      <header>
        <h2>
          {{ table.title }}
          <span v-if="preferences.unit !== 'units' && !counts" class="note"
            >shown in {{ preferences.unit }}, typed in units</span
          >
        </h2>
        <button
          type="button"
          class="quiet"
          :aria-label="`Copy ${table.title}`"
          @click="actions.copyCells(plainGrid(table))"
        >
          Copy
        </button>
      </header>
      <TableGrid ref="grid" :table="table" :editable="editable" @edit="edit" />
      <p class="note">
        Darker cells are larger, hatched cells are future, and a corner mark is a data check. Type or paste to correct a
        cell.
      </p>
    </section>
    <NoticeList
      :items="doc.line.importWarnings.map(({ message }) => ({ severe: false, about: 'On import', message }))"
    />
    <ChartCard :chart="developmentChart(amounts)" />
    <section v-if="checks.length" class="card">
      <header><h2>Data checks</h2></header>
      <ul>
        <li v-for="({ message, cell }, i) in checks.slice(0, MOST_CHECKS)" :key="i">
          <button type="button" class="quiet" @click="grid?.go(cell?.origin ?? 0, cell?.development ?? 0)">
            {{ message }}
          </button>
        </li>
      </ul>
      <p v-if="checks.length > MOST_CHECKS" class="note">
        {{ checks.length - MOST_CHECKS }} more are marked in the grid.
      </p>
    </section>
    <template #panel><TrianglePanel :basis="basis" /></template>
  </PageLayout>
</template>
