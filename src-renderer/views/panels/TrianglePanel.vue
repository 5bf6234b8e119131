<script setup lang="ts">
import { computed, ref } from 'vue';
import { InputError } from '../../../src-core/common/problems';
import { delimitedText, triangleGrid } from '../../../src-core/import/export';
import { newLine, type ProjectLine } from '../../../src-core/project/project';
import { describeGrain } from '../../../src-core/report/sections/triangle';
import { onBasis } from '../../../src-core/triangle/basis';
import { valuationDate } from '../../../src-core/triangle/calendar';
import { regrain, sumTriangles } from '../../../src-core/triangle/combine';
import { paired, shapeMismatch } from '../../../src-core/triangle/pairing';
import {
  describeSource,
  grainName,
  GRAINS,
  type Basis,
  type Grain,
  type Triangle,
} from '../../../src-core/triangle/triangle';
import CheckField from '../../components/fields/CheckField.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import { useActions } from '../../stores/actions';
import { useDocument, withUniqueNames } from '../../stores/document';
import { exportWorker } from '../../workers';

const { basis } = defineProps<{ basis: Basis }>();
const [actions, doc] = [useActions(), useDocument()];
const triangle = computed(() => doc.line.triangle);
const others = computed(() =>
  doc.project.lines.map((line) => line.triangle).filter((other) => other !== triangle.value),
);
const summed = ref(new Set<string>());
const grains = (least: Grain, most: Grain = 12): { value: Grain; label: string }[] =>
  Object.values(GRAINS)
    .filter((grain) => grain >= least && grain <= most)
    .map((value) => ({ value, label: grainName(value) }));

function rename(name: string): void {
  if (name === '' || others.value.some((other) => other.name === name))
    throw new InputError('invalid-name', 'Each triangle needs a name of its own.');
  const old = triangle.value.name;
  // The last close finds its lines by name, so it follows.
  const renamed = (lines: ProjectLine[]): ProjectLine[] =>
    lines.map((line) => (line.triangle.name === old ? { ...line, triangle: { ...line.triangle, name } } : line));
  doc.edit(`Rename ${old} to ${name}`, ({ lines, previous, ...rest }) =>
    withUniqueNames({
      ...rest,
      lines: renamed(lines),
      previous: previous && { ...previous, lines: renamed(previous.lines) },
    }),
  );
}

function changeGrain(origins: Grain, developments: Grain): void {
  const changed = regrain(triangle.value, origins, developments);
  // Choices made cell by cell do not carry over to other cells.
  doc.editLine(
    `Change the grain to ${describeGrain(changed)}`,
    ({ importWarnings, capital, lossRatio, booked, selection }) => ({
      ...newLine({ triangle: changed, importWarnings }),
      capital,
      lossRatio,
      booked,
      selection: { ...selection, excluded: [], overrides: [] },
    }),
  );
}

function sum(): void {
  const parts = [triangle.value, ...others.value.filter(({ name }) => summed.value.has(name))];
  const total = sumTriangles(
    parts,
    parts
      .map(({ name }) => name)
      .join(' + ')
      .slice(0, 200),
  );
  const importWarnings = doc.project.lines
    .filter((line) => parts.includes(line.triangle))
    .flatMap((line) => line.importWarnings);
  const place = doc.project.lines.filter((line, i) => i < doc.lineIndex && !parts.includes(line.triangle)).length;
  doc.edit(`Sum ${total.name}`, (old) => ({
    ...old,
    lines: old.lines.flatMap((line) =>
      line.triangle === parts[0]
        ? newLine({ triangle: total, importWarnings })
        : parts.includes(line.triangle)
          ? []
          : line,
    ),
  }));
  doc.lineIndex = place;
  summed.value.clear();
}

const incurredOptions = computed(() => [
  { value: undefined, label: 'None' },
  ...[
    triangle.value.incurred ?? [],
    others.value.slice(0, 200).filter((other) => !shapeMismatch(triangle.value, other)),
  ]
    .flat()
    .map((value) => ({ value, label: value.name })),
]);

/** An incurred triangle describes the same business, so it stops being a line of its own while it is paired. */
function pairIncurred(other: Triangle | undefined): void {
  const { incurred: released, ...alone } = triangle.value;
  const changed = { ...doc.line, triangle: other ? paired(alone, 'incurred', other) : alone };
  const lines = doc.project.lines.flatMap((line) =>
    line === doc.line
      ? [changed, ...(released ? [newLine({ triangle: released })] : [])]
      : line.triangle === other
        ? []
        : line,
  );
  doc.edit(`Pair with the incurred claims: ${other?.name ?? 'none'}`, (old) => withUniqueNames({ ...old, lines }), {
    line: alone.name,
  });
  doc.lineIndex = lines.indexOf(changed);
}

const exported = (): Triangle => onBasis(triangle.value, basis);
const saveExcel = async (): Promise<void> =>
  actions.saveFile(triangle.value.name, 'xlsx', await exportWorker.call((api) => api.triangleWorkbook(exported())));
const saveCsv = (): Promise<void> =>
  actions.saveFile(
    triangle.value.name,
    'csv',
    new TextEncoder().encode(`\ufeff${delimitedText(triangleGrid(exported()), ',')}`),
  );
const remove = (): void =>
  doc.edit(`Remove ${triangle.value.name}`, (old) => ({
    ...old,
    lines: old.lines.filter((line) => line !== doc.line),
  }));
</script>

<template>
  <FieldGroup title="Triangle">
    <TextField label="Name" :value="triangle.name" @change="rename" />
    <p class="note source">
      {{ triangle.origins.length }} x {{ triangle.developments.length }}, valued at
      {{ valuationDate(triangle) ?? 'no date' }}.
      <template v-if="triangle.source">From {{ describeSource(triangle.source) }}.</template>
    </p>
    <SelectField
      label="Origins"
      :value="triangle.originGrain"
      :options="grains(triangle.originGrain)"
      @change="changeGrain($event, $event)"
    />
    <SelectField
      label="Development"
      :value="triangle.developmentGrain"
      :options="grains(triangle.developmentGrain, Math.max(triangle.originGrain, triangle.developmentGrain) as Grain)"
      @change="changeGrain(triangle.originGrain, $event)"
    />
    <SelectField
      v-if="incurredOptions.length > 1"
      label="Incurred claims"
      wide
      :value="triangle.incurred"
      :options="incurredOptions"
      @change="pairIncurred"
    />
    <div><button type="button" @click="remove">Remove from project</button></div>
  </FieldGroup>
  <FieldGroup :title="`Export as ${basis}`">
    <div class="row">
      <button type="button" @click="saveExcel">Excel</button>
      <button type="button" @click="saveCsv">CSV</button>
      <button type="button" @click="actions.copyCells(triangleGrid(exported()))">Clipboard</button>
    </div>
  </FieldGroup>
  <FieldGroup v-if="others.length" title="Sum with other triangles" closed>
    <CheckField
      v-for="{ name } in others.slice(0, 200)"
      :key="name"
      :label="name"
      :value="summed.has(name)"
      @change="$event ? summed.add(name) : summed.delete(name)"
    />
    <div><button type="button" :disabled="summed.size === 0" @click="sum">Replace with their sum</button></div>
  </FieldGroup>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
