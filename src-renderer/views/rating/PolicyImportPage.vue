<script setup lang="ts">
import { computed } from 'vue';
import type { PolicyMap } from '../../../src-core/import/policies';
import NoticeList from '../../components/blocks/NoticeList.vue';
import CheckField from '../../components/fields/CheckField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import PageLayout from '../../components/PageLayout.vue';
import { useMessages } from '../../stores/messages';
import { usePolicyImport } from '../../stores/policy-import';

const [importer, messages] = [usePolicyImport(), useMessages()];
const ROLES = { cost: 'Claim cost', exposure: 'Years of exposure', counts: 'Claim count' };
const MARKS = [
  { value: undefined, label: 'As found' },
  { value: 'point', label: 'Point' },
  { value: 'comma', label: 'Comma' },
] as const;
const headings = computed(() => importer.file?.headings ?? []);
const columns = computed(() => [
  { value: undefined, label: 'None' },
  ...headings.value.map((value) => ({ value, label: value })),
]);
const sheets = computed(() => importer.file?.sheets.map((value) => ({ value, label: value ?? '' })) ?? []);
const taken = computed(() => [importer.map.cost, importer.map.exposure, importer.map.counts]);
const missing = computed(() =>
  importer.map.cost === undefined
    ? 'Choose the column of claim costs.'
    : importer.map.factors.length === 0
      ? 'Tick a rating factor.'
      : '',
);

function set(changes: Partial<PolicyMap>): void {
  const { factors, ...map } = { ...importer.map, ...changes };
  const roles = [map.cost, map.exposure, map.counts];
  importer.map = { ...map, factors: headings.value.filter((name) => factors.includes(name) && !roles.includes(name)) };
}
const tick = (name: string, on: boolean): void =>
  set({ factors: [...importer.map.factors.filter((other) => other !== name), ...(on ? [name] : [])] });
</script>

<template>
  <PageLayout :title="`Import policies from ${importer.file?.name}`">
    <template #tools>
      <span class="note">{{ missing }}</span>
      <button type="button" @click="importer.close">Cancel</button>
      <button
        type="button"
        class="primary"
        :disabled="missing !== '' || messages.task !== undefined"
        @click="importer.finish"
      >
        Import policies
      </button>
    </template>
    <NoticeList v-if="importer.problem" :items="[{ severe: true, about: '', message: importer.problem }]" />
    <section class="card">
      <h2>Columns</h2>
      <div class="choices">
        <SelectField
          v-if="sheets.length > 1"
          wide
          label="Sheet"
          :value="importer.map.sheet"
          :options="sheets"
          @change="importer.chooseSheet"
        />
        <SelectField
          v-for="(label, role) in ROLES"
          :key="role"
          wide
          :label="label"
          :value="importer.map[role]"
          :options="columns"
          @change="set({ [role]: $event })"
        />
        <SelectField
          wide
          label="Decimal mark"
          :value="importer.map.decimal"
          :options="MARKS"
          @change="set({ decimal: $event })"
        />
      </div>
      <p class="note">
        The cost is the total of a policy's claims, and 0 if it had none. Exposure is its share of a year; with none,
        each policy counts as a full year. Only the claim quantile principle needs the count.
      </p>
    </section>
    <section class="card">
      <h2>Rating factors</h2>
      <div class="choices">
        <CheckField
          v-for="name in headings"
          :key="name"
          :label="name"
          :value="importer.map.factors.includes(name)"
          :disabled="taken.includes(name)"
          @change="tick(name, $event)"
        />
      </div>
      <p class="note">Each value of a factor is a level. You can band a numeric column and merge levels next.</p>
    </section>
  </PageLayout>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 10px 16px;
  margin: 10px 0;
}
</style>
