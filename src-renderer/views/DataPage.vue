<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { InputError } from '../../src-core/common/problems';
import { count } from '../../src-core/common/words';
import { entryOf } from '../../src-core/import/grid/numbers';
import { rich } from '../../src-core/report/model';
import { developmentChart, triangleTable } from '../../src-core/report/sections/triangle';
import { checkTriangle } from '../../src-core/triangle/checks';
import { withEdits, type CellEdit } from '../../src-core/triangle/edit';
import { COMPANIONS, type Companion } from '../../src-core/triangle/pairing';
import { cellName, type Basis, type Triangle } from '../../src-core/triangle/triangle';
import ChartCard from '../components/blocks/ChartCard.vue';
import NoticeList from '../components/blocks/NoticeList.vue';
import { spelt } from '../components/fields/options';
import GridCard from '../components/grid/GridCard.vue';
import type { Place } from '../components/grid/selection';
import TableGrid from '../components/grid/TableGrid.vue';
import PageLayout from '../components/PageLayout.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useDocument } from '../stores/document';
import { usePreferences } from '../stores/preferences';
import TrianglePanel from './panels/TrianglePanel.vue';

const MOST_CHECKS = 40;
const [doc, preferences] = [useDocument(), usePreferences()];
const grid = useTemplateRef('grid');
const part = ref<'amounts' | Companion>('amounts');
const amounts = computed(() => doc.line.triangle);
const parts = computed(() => [
  'amounts' as const,
  ...(Object.keys(COMPANIONS) as Companion[]).filter((role) => amounts.value[role]),
]);
const role = computed(() => (part.value !== 'amounts' && amounts.value[part.value] ? part.value : undefined));
const what = computed(() => (role.value ? COMPANIONS[role.value] : 'amounts'));
const triangle = computed<Triangle>(() =>
  role.value ? { ...(amounts.value[role.value] as Triangle), measure: role.value } : amounts.value,
);
const basis = ref<Basis>(triangle.value.basis);
watch(
  () => doc.lineIndex,
  () => (basis.value = triangle.value.basis),
);

const checks = computed(() => checkTriangle(triangle.value));
const table = computed(() => {
  const { premiums = triangle.value.origins.map(() => null) } = triangle.value;
  return triangleTable(
    role.value ? triangle.value : { ...triangle.value, premiums },
    basis.value,
    `${amounts.value.name}: ${basis.value} ${what.value}`,
    checks.value,
  );
});
const chart = computed(() => developmentChart(amounts.value));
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
  const cells =
    edits.length === 1
      ? `${nameOf(typed[0])} from ${rich(table.value.rows[typed[0].row][typed[0].column + 1]).value ?? 'missing'} to ${edits[0].value ?? 'missing'}`
      : `${count(edits.length, 'cell')}, from ${nameOf(typed[0])}`;
  doc.editLine(`Set ${cells} (${basis.value} ${what.value})`, (line) => ({
    ...line,
    square: undefined,
    triangle: role.value ? { ...line.triangle, [role.value]: changed } : changed,
  }));
}
</script>

<template>
  <PageLayout title="Data" per-line>
    <template #tools>
      <SegmentedControl v-if="parts.length > 1" v-model="part" label="Show" :options="spelt(parts)" />
      <SegmentedControl v-model="basis" label="Basis" :options="spelt(['cumulative', 'incremental'])" />
    </template>
    <GridCard
      :table="table"
      :remark="preferences.unit !== 'units' && role !== 'counts' ? `shown in ${preferences.unit}, typed in units` : ''"
      hint="A stronger colour is a larger amount, hatched cells are future, and a corner mark is a data check. Type or paste to correct a cell."
    >
      <TableGrid ref="grid" :table="table" :editable="editable" @edit="edit" />
    </GridCard>
    <NoticeList
      :items="doc.line.importWarnings.map(({ message }) => ({ severe: false, about: 'On import', message }))"
    />
    <ChartCard :chart="chart" />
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
