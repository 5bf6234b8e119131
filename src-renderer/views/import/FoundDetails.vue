<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../../src-core/common/problems';
import { describe, leaveOut, move, rename } from '../../../src-core/import/lines/decide';
import type { LineProposal } from '../../../src-core/import/lines/mapping';
import { numbered } from '../../../src-core/import/lines/names';
import { premiumId } from '../../../src-core/import/lines/premiums';
import { ROLES, SHOWN_ORDER, type Role } from '../../../src-core/line/roles';
import NoticeList from '../../components/blocks/NoticeList.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import LineDetailsFields from '../../components/LineDetailsFields.vue';
import type { Placed } from '../../stores/import-outcome';
import { useImporter } from '../../stores/importer';
import QuestionBox from './QuestionBox.vue';

const { triangle } = defineProps<{ triangle: Placed }>();
const importer = useImporter();
const line = computed(() => importer.mapping.lines.find(({ name }) => name === triangle.line));
const names = computed(() => importer.mapping.lines.map(({ name }) => name));

const lines = computed(() => [
  { value: undefined, label: 'Not used' },
  ...names.value.filter((name, i) => i < 300 || name === triangle.line).map((value) => ({ value, label: value })),
  { value: numbered([triangle.name], names.value)[0], label: 'A line of its own' },
]);
const roles = SHOWN_ORDER.map((value) => ({ value, label: ROLES[value].label }));
const premiums = computed(() => [
  { value: undefined, label: 'Beside its triangles, if any' },
  ...importer.findings.premiums.map((table) => ({
    value: premiumId(table),
    label: `${table.name} (${table.source.sheet ?? table.source.file}, ${table.source.range})`,
  })),
]);
const notices = computed(() =>
  [...triangle.found.warnings, ...(line.value?.warnings ?? [])].map(({ message }) => ({
    severe: false,
    about: '',
    message,
  })),
);

function place(name: string | undefined, wanted?: Role): void {
  const taken = (role: Role): boolean =>
    importer.mapping.triangles.some((one) => one.line === name && one.role === role);
  // Moved to another line, it pushes out no triangle until the user picks that one's role.
  const role = wanted ?? [triangle.role ?? 'paid', ...SHOWN_ORDER].find((one) => !taken(one)) ?? 'paid';
  importer.decide((decisions, mapping) =>
    name === undefined ? leaveOut(decisions, triangle.id) : move(decisions, mapping, triangle.id, name, role),
  );
}

function setName(from: string, to: string): void {
  if (to === '' || names.value.includes(to)) throw new InputError('invalid-name', 'Each line needs a name of its own.');
  importer.decide((decisions, mapping) => rename(decisions, mapping, from, to));
}

const set = (name: string, details: Partial<LineProposal>): unknown =>
  importer.decide((decisions) => describe(decisions, name, details));
const merge = (from: string, to: string | undefined): unknown =>
  to && importer.decide((decisions, mapping) => rename(decisions, mapping, from, to));
const answer = (options: Placed['questions'][number]['answers'][number]['options']): Promise<void> =>
  importer.override(triangle.found.source.file, triangle.found.region, options);
</script>

<template>
  <FieldGroup title="Triangle">
    <p class="name">{{ triangle.name }}</p>
    <QuestionBox
      v-for="{ code, message, answers } in triangle.questions"
      :key="code"
      :message="message"
      :answers="answers.map(({ label, options }) => ({ label, give: () => answer(options) }))"
    />
    <SelectField label="Line" :value="triangle.line" :options="lines" @change="place($event)" />
    <SelectField
      v-if="triangle.role"
      label="Role"
      :value="triangle.role"
      :options="roles"
      @change="place(triangle.line, $event)"
    />
    <p class="note">{{ triangle.reason[0].toUpperCase() + triangle.reason.slice(1) }}.</p>
    <NoticeList :items="notices" />
  </FieldGroup>
  <FieldGroup v-if="line" title="Its line">
    <TextField label="Name" :value="line.name" @change="setName(line.name, $event)" />
    <LineDetailsFields :line="line" @change="set(line.name, $event)" />
    <p v-if="line.reason" class="note">{{ line.reason[0].toUpperCase() + line.reason.slice(1) }}.</p>
    <SelectField
      v-if="premiums.length > 1"
      label="Premiums"
      wide
      :value="line.premiums"
      :options="premiums"
      @change="set(line.name, { premiums: $event })"
    />
    <SelectField
      v-if="names.length > 1"
      label="Add it into"
      :value="undefined"
      :options="[
        { value: undefined, label: 'No other line' },
        ...lines.slice(1, -1).filter(({ value }) => value !== line?.name),
      ]"
      @change="merge(line.name, $event)"
    />
  </FieldGroup>
</template>

<style scoped>
.name {
  font-weight: 560;
  overflow-wrap: anywhere;
}
</style>
