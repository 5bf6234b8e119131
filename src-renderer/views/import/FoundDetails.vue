<script setup lang="ts">
import { computed } from 'vue';
import { premiumId, type Choice } from '../../../src-core/import/lines/proposal';
import type { Found } from '../../../src-core/import/triangles/found';
import { shapeMismatch } from '../../../src-core/triangle/pairing';
import NoticeList from '../../components/blocks/NoticeList.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import { useImporter } from '../../stores/importer';

const { found, choice } = defineProps<{ found: Found; choice: Choice }>();
const importer = useImporter();

const counts = computed(() => [
  { value: undefined, label: 'None' },
  ...importer.findings.found.flatMap(({ id, triangle }, i) =>
    id !== found.id && (i < 300 || id === choice.counts) && !shapeMismatch(found.triangle, triangle)
      ? [{ value: id, label: importer.choices[i].name }]
      : [],
  ),
]);
const premiums = computed(() => [
  { value: undefined, label: found.figures.premiums ? 'Its own column' : 'None' },
  ...importer.findings.premiums.map((table) => ({
    value: premiumId(table),
    label: `${table.name} (${table.source.sheet ?? table.source.file}, ${table.source.range})`,
  })),
]);

function pair(id: string | undefined): void {
  importer.choose(found.id, { counts: id });
  if (id) importer.choose(id, { use: false });
}
</script>

<template>
  <FieldGroup title="Triangle">
    <div
      v-for="question in found.questions"
      :key="question.code"
      class="stack question"
      role="group"
      aria-label="Question"
    >
      <p>{{ question.message }}</p>
      <div class="row">
        <button
          v-for="{ label, options } in question.answers"
          :key="label"
          type="button"
          @click="importer.override(found.source.file, found.region, options)"
        >
          {{ label }}
        </button>
      </div>
    </div>
    <NoticeList :items="found.warnings.map(({ message }) => ({ severe: false, about: '', message }))" />
    <TextField label="Name" :value="choice.name" @change="importer.choose(found.id, { name: $event })" />
    <SelectField label="Claim counts" wide :value="choice.counts" :options="counts" @change="pair" />
    <SelectField
      label="Premiums"
      wide
      :value="choice.premiums"
      :options="premiums"
      @change="importer.choose(found.id, { premiums: $event })"
    />
  </FieldGroup>
</template>

<style scoped>
.question {
  gap: 8px;
  padding: 10px;
  border: 1px solid var(--warning);
  border-radius: 6px;
  background: var(--warning-wash);
}
</style>
