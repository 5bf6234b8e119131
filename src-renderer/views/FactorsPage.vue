<script setup lang="ts">
import { computed, ref } from 'vue';
import { parseNumber } from '../../src-core/import/grid/numbers';
import { rich } from '../../src-core/report/model';
import { linkRatioTable } from '../../src-core/report/sections/factors';
import type { Selection } from '../../src-core/reserving/selection';
import { checkLimit, LIMITS } from '../../src-core/valuation/settings';
import ComputedView from '../components/ComputedView.vue';
import GridCard from '../components/grid/GridCard.vue';
import type { Place } from '../components/grid/selection';
import TableGrid from '../components/grid/TableGrid.vue';
import PageLayout from '../components/PageLayout.vue';
import ReasonDialog from '../components/ReasonDialog.vue';
import { useDocument } from '../stores/document';
import { usePreferences } from '../stores/preferences';
import MackPanel from './panels/MackPanel.vue';
import SelectionPanel from './panels/SelectionPanel.vue';

const [doc, preferences] = [useDocument(), usePreferences()];
const table = computed(() => linkRatioTable(doc.line));
/** Overrides that wait for their reason. */
const pending = ref<{ development: string; factor: number }[]>();

const AVERAGE_ROWS = 3;
const isRatio = ({ row, column }: Place): boolean =>
  row < table.value.rows.length - AVERAGE_ROWS && rich(table.value.rows[row][column + 1]).value !== null;
const isSelected = ({ row }: Place): boolean => row === table.value.rows.length;
const select = (label: string, changes: Partial<Selection>, reason?: string): void =>
  doc.editLine(label, (line) => ({ ...line, selection: { ...line.selection, ...changes } }), reason);
const overridesBut = (steps: readonly string[]): Selection['overrides'] =>
  doc.line.selection.overrides.filter(({ development }) => !steps.includes(development));

function toggle(place: Place): void {
  if (!isRatio(place)) return;
  const { triangle, selection } = doc.line;
  const ratio = { origin: triangle.origins[place.row], development: triangle.developments[place.column] };
  const others = selection.excluded.filter(
    ({ origin, development }) => origin !== ratio.origin || development !== ratio.development,
  );
  const restores = others.length < selection.excluded.length;
  select(
    `${restores ? 'Restore' : 'Exclude'} the link ratio of ${ratio.origin} from development ${ratio.development}`,
    { excluded: restores ? others : [...others, ratio] },
  );
}

function edit(typed: (Place & { text: string })[]): void {
  const steps = typed.map(({ column }) => doc.line.triangle.developments[column]);
  if (typed.every(({ text }) => text.trim() === ''))
    return select(`Remove any override from development ${steps.join(', ')}`, { overrides: overridesBut(steps) });
  pending.value = typed.flatMap(({ text }, i) =>
    text.trim() === ''
      ? []
      : [
          {
            development: steps[i],
            factor: checkLimit(parseNumber(text.trim(), preferences.decimalMark) ?? NaN, LIMITS.factor),
          },
        ],
  );
}

function override(note: string): void {
  const added = pending.value?.map(({ development, factor }) => ({ development, factor, note })) ?? [];
  const label = `Override ${added.map(({ development, factor }) => `the factor from development ${development} with ${factor}`).join(', ')}`;
  select(label, { overrides: [...overridesBut(added.map(({ development }) => development)), ...added] }, note);
}
</script>

<template>
  <PageLayout title="Factors" per-line>
    <GridCard
      :table="table"
      hint="Click a link ratio, or press Space, to exclude or restore it. Type in the last row to override a factor, and press Delete there to go back."
    >
      <TableGrid :table="table" :editable="isSelected" :clickable="isRatio" @activate="toggle" @edit="edit" />
    </GridCard>
    <ComputedView view="factors" />
    <ReasonDialog v-if="pending" title="Override a factor" @apply="override" @close="pending = undefined">
      <p v-for="{ development, factor } in pending" :key="development">
        The factor from development {{ development }} becomes {{ factor }}.
      </p>
    </ReasonDialog>
    <template #panel>
      <SelectionPanel />
      <MackPanel />
    </template>
  </PageLayout>
</template>
