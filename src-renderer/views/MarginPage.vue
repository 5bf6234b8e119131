<script setup lang="ts">
import { computed, ref } from 'vue';
import { proposedRegime, REGIMES, type RegimeId, type Rules } from '../../src-core/capital/regimes';
import { SIMPLIFICATIONS } from '../../src-core/capital/settings';
import { LIMITS } from '../../src-core/valuation/settings';
import { dateOf, regimeOf } from '../../src-core/valuation/valuation';
import ComputedView from '../components/ComputedView.vue';
import CheckField from '../components/fields/CheckField.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import NumberField from '../components/fields/NumberField.vue';
import { labelled, spelt, type Option } from '../components/fields/options';
import SelectField from '../components/fields/SelectField.vue';
import TextField from '../components/fields/TextField.vue';
import PageLayout from '../components/PageLayout.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useDocument } from '../stores/document';
import CapitalPanel from './panels/CapitalPanel.vue';
import DiscountingPanel from './panels/DiscountingPanel.vue';
import MackPanel from './panels/MackPanel.vue';
import QuantileModelPanel from './panels/QuantileModelPanel.vue';
import SimulationPanel from './panels/SimulationPanel.vue';

const TABS = { margin: 'Margin', bases: 'All bases', sensitivities: 'Sensitivities' };
const doc = useDocument();
const tab = ref<keyof typeof TABS>('margin');
const margin = computed(() => doc.settings.margin);
const rules = computed(() => regimeOf(doc.project).rules);
const regimes = computed<Option<RegimeId | null>[]>(() => [
  { value: null, label: `Proposed: ${REGIMES[proposedRegime(dateOf(doc.project))].label}` },
  ...labelled(REGIMES),
]);
const setRules = (changes: Partial<Rules>): void =>
  doc.setIn('margin', { rules: { ...margin.value.rules, ...changes } });
</script>

<template>
  <PageLayout title="Risk margin" per-line>
    <template #tools><SegmentedControl v-model="tab" label="Show" :options="labelled(TABS)" /></template>
    <ComputedView :view="tab" />
    <template #panel>
      <FieldGroup title="Rules">
        <SelectField
          label="Regime"
          wide
          :value="margin.regime"
          :options="regimes"
          @change="doc.setIn('margin', { regime: $event, rules: {} })"
        />
        <NumberField
          label="Cost of capital"
          :value="rules.costOfCapital"
          :limit="LIMITS.costOfCapital"
          percent
          @change="setRules({ costOfCapital: $event })"
        />
        <NumberField label="Taper" :value="rules.taper" :limit="LIMITS.taper" @change="setRules({ taper: $event })" />
        <template v-if="rules.taper < 1">
          <NumberField
            label="Its floor"
            :value="rules.floor"
            :limit="LIMITS.floor"
            @change="setRules({ floor: $event })"
          />
          <CheckField
            label="Taper the first year too"
            :value="rules.taperShift === 1"
            @change="setRules({ taperShift: Number($event) })"
          />
        </template>
        <TextField
          label="Valuation date"
          type="date"
          :value="dateOf(doc.project) ?? ''"
          @change="doc.setIn('margin', { valuationDate: /^[12]\d{3}-/.test($event) ? $event : null })"
        />
      </FieldGroup>
      <DiscountingPanel />
      <CapitalPanel>
        <SelectField
          label="Simplification"
          :value="margin.simplification"
          :options="spelt(SIMPLIFICATIONS)"
          @change="doc.setIn('margin', { simplification: $event })"
        />
        <NumberField
          label="Other risks"
          :value="margin.otherRisks"
          :limit="LIMITS.amount"
          @change="doc.setIn('margin', { otherRisks: $event })"
        />
        <CheckField
          label="Operational risk"
          :value="margin.operational"
          @change="doc.setIn('margin', { operational: $event })"
        />
      </CapitalPanel>
      <QuantileModelPanel v-if="margin.basis === 'quantile-spread'" />
      <MackPanel v-else-if="margin.basis === 'merz-wuthrich'" />
      <SimulationPanel
        v-else-if="margin.basis !== 'standard-formula'"
        :methods="[margin.basis === 'predictive' ? 'predictive' : 'bootstrap']"
      />
    </template>
  </PageLayout>
</template>
