<script setup lang="ts">
import { computed, ref } from 'vue';
import { leadOf } from '../../src-core/line/line';
import { describeBlend } from '../../src-core/report/sections/close';
import { METHOD_IDS, METHODS, type MethodId } from '../../src-core/reserving/methods';
import type { Blend } from '../../src-core/valuation/blends';
import { LIMITS } from '../../src-core/valuation/settings';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import NumberField from '../components/fields/NumberField.vue';
import SelectField from '../components/fields/SelectField.vue';
import PageLayout from '../components/PageLayout.vue';
import ReasonDialog from '../components/ReasonDialog.vue';
import { useDocument } from '../stores/document';
import BaselinePanel from './panels/BaselinePanel.vue';

const doc = useDocument();
const origins = computed(() => leadOf(doc.line).triangle.origins.map((label, value) => ({ value, label })));
const draft = ref<{ from: number; to: number; weights: Blend['weights'] }>();
const total = computed(() => Object.values(draft.value?.weights ?? {}).reduce((all, weight) => all + weight, 0));
const span = ({ origins: own }: Pick<Blend, 'origins'>): string =>
  own.length > 1 ? `${own[0]} to ${own.at(-1)}` : own[0];
const used = computed<MethodId[]>(() => [
  'bornhuetter-ferguson',
  ...doc.line.blends.flatMap(({ weights }) => Object.keys(weights) as MethodId[]),
]);

const begin = (): unknown =>
  (draft.value = { from: origins.value.length - 1, to: origins.value.length - 1, weights: {} });

function apply(reason: string): void {
  if (!draft.value) return;
  const { from, to, weights } = draft.value;
  const blend = {
    origins: leadOf(doc.line).triangle.origins.slice(Math.min(from, to), Math.max(from, to) + 1),
    weights: Object.fromEntries(Object.entries(weights).filter(([, weight]) => weight > 0)),
    reason,
  };
  doc.editLine(
    `Select ${describeBlend(blend)} for ${span(blend)}`,
    (line) => ({ ...line, blends: [...line.blends, blend] }),
    reason,
  );
}

const remove = (blend: Blend): void =>
  doc.editLine(`Remove the selection for ${span(blend)}`, (line) => ({
    ...line,
    blends: line.blends.filter((one) => one !== blend),
  }));
</script>

<template>
  <PageLayout title="Selection" per-line>
    <template #tools><button type="button" class="primary" @click="begin">Select methods…</button></template>
    <ComputedView view="selection" />
    <ReasonDialog
      v-if="draft"
      title="Select methods"
      :width="660"
      :ready="Math.abs(total - 1) < 1e-6"
      @apply="apply"
      @close="draft = undefined"
    >
      <div class="pairs">
        <SelectField label="From origin" :value="draft.from" :options="origins" @change="draft.from = $event" />
        <SelectField label="To origin" :value="draft.to" :options="origins" @change="draft.to = $event" />
      </div>
      <h2>Weights</h2>
      <div class="pairs">
        <NumberField
          v-for="id in METHOD_IDS"
          :key="id"
          :label="METHODS[id].label"
          :value="draft.weights[id] ?? null"
          :limit="LIMITS.weight"
          percent
          empty="0%"
          @change="draft.weights[id] = $event ?? 0"
        />
      </div>
      <p class="note" role="status">
        The weights add up to {{ Math.round(1000 * total) / 10 }}%, and must add up to 100%. The individual and
        longitudinal fits give medians, not means.
      </p>
    </ReasonDialog>
    <template #panel>
      <FieldGroup title="Selections">
        <p class="note">
          The selected reserve is the best estimate. It is chain ladder unless you choose otherwise, and a later choice
          overrules an earlier one.
        </p>
        <p v-for="(blend, i) in doc.line.blends" :key="i">
          <b>{{ span(blend) }}</b>: {{ describeBlend(blend) }}.
          <button
            type="button"
            class="link"
            :aria-label="`Remove the selection for ${span(blend)}`"
            @click="remove(blend)"
          >
            Remove
          </button>
        </p>
      </FieldGroup>
      <BaselinePanel :methods="used" />
    </template>
  </PageLayout>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px 24px;
}
</style>
