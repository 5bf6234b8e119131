<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { figure } from '../../../src-core/common/words';
import { areaName, columnName, type Area } from '../../../src-core/import/grid/address';
import { isNumberText } from '../../../src-core/import/grid/numbers';
import type { Located } from '../../../src-core/import/triangles/found';
import { indices } from '../../../src-core/numerics/arrays';
import type { GridCell } from '../../components/grid/selection';
import VirtualGrid from '../../components/grid/VirtualGrid.vue';
import { useImporter, type OpenFile } from '../../stores/importer';
import { importWorker } from '../../workers';
import type { SheetPreview } from '../../workers/import.worker';

const {
  file,
  sheet = undefined,
  current = undefined,
} = defineProps<{ file: OpenFile; sheet?: string; current?: Located }>();
const emit = defineEmits<{ marked: [] }>();
const importer = useImporter();
const grid = useTemplateRef('grid');
const preview = shallowRef<SheetPreview>({ rows: [], length: 0 });
const range = ref('');

const rowLabels = computed(() => indices(Math.max(40, preview.value.rows.length)).map((row) => String(row + 1)));
const columnLabels = computed(() =>
  indices(preview.value.rows.reduce((most, row) => Math.max(most, row.length), 16)).map(columnName),
);
const here = ({ source }: Located): boolean => source.file === file.incoming.name && source.sheet === sheet;
const outlines = computed(() => {
  const used = new Set(importer.mapping.triangles.flatMap(({ id, role }) => (role ? id : [])));
  const kinds = new Map<string, { area: Area; kind: string }>();
  const note = (located: Located, kind: string): void => {
    if (here(located) && !kinds.get(located.region)?.kind.includes('used'))
      kinds.set(located.region, {
        area: located.area,
        kind: `${kind} ${located.region === current?.region ? 'current' : ''}`,
      });
  };
  importer.findings.skipped.forEach((skipped) => note(skipped, skipped.fault ? 'fault' : ''));
  importer.findings.found.forEach((found) => note(found, used.has(found.id) ? 'used' : ''));
  return [...kinds.values()].slice(0, 300);
});

function cell(row: number, column: number): GridCell {
  const cells = preview.value.rows[row] ?? [];
  const value = cells[column];
  const words = typeof value === 'string' && !isNumberText(value);
  const text =
    typeof value === 'number'
      ? String(Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6)))
      : (value ?? '');
  const room = indices(8).findIndex((k) => cells[column + k + 1] !== undefined) + 1 || 9;
  return {
    text: words && text.length > 13 * room ? `${text.slice(0, 13 * room - 2)}…` : text,
    raw: value,
    title: text.length > 11 ? String(value) : undefined,
    classes: { words, spills: words && room > 1 },
  };
}

async function showCurrent(): Promise<void> {
  await nextTick();
  if (current && here(current))
    grid.value?.scrollTo({ row: current.area.top, column: current.area.left < 4 ? 0 : current.area.left });
}

async function mark(): Promise<void> {
  await importer.mark(file.incoming.name, { sheet, range: range.value });
  emit('marked');
}

watch(
  [() => file.incoming, () => sheet],
  async ([incoming], _, onCleanup) => {
    let stale = false;
    onCleanup(() => (stale = true));
    await importer.load(incoming);
    const loaded = await importWorker.call((api) => api.preview(incoming.name, sheet));
    if (!stale) [preview.value, range.value] = [loaded, ''];
    await showCurrent();
  },
  { immediate: true },
);
watch(() => current?.region, showCurrent);
</script>

<template>
  <VirtualGrid
    ref="grid"
    class="sheet-grid"
    :class="{ 'keeps-selection': range }"
    label="The sheet"
    :row-labels="rowLabels"
    :column-labels="columnLabels"
    :cell="cell"
    :cell-width="88"
    :outlines="outlines"
    @select="range = $event.top < $event.bottom ? areaName($event) : ''"
  />
  <form class="row" @submit.prevent="mark">
    <span class="note">Missed one? Drag over it, or type its range.</span>
    <input v-model.trim="range" aria-label="Range" placeholder="B4:L14" size="10" />
    <button type="submit" :disabled="!range">Read this range</button>
    <span v-if="preview.length > preview.rows.length" class="note"
      >{{ figure(preview.rows.length) }} of {{ figure(preview.length) }} rows are shown.</span
    >
  </form>
</template>

<style scoped>
.sheet-grid {
  flex: 1;
  min-height: 0;
}
</style>
