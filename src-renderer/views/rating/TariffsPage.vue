<script setup lang="ts">
import { toRefs } from 'vue';
import { delimitedText } from '../../../src-core/import/export';
import { LIMITS } from '../../../src-core/valuation/settings';
import { PRINCIPLE_IDS, PRINCIPLES } from '../../../src-core/ratemaking/principles';
import { WEIGHTS } from '../../../src-core/ratemaking/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled, spelt } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import PageLayout from '../../components/PageLayout.vue';
import { host } from '../../host';
import { useActions } from '../../stores/actions';
import { usePolicyImport } from '../../stores/policy-import';
import { usePreferences } from '../../stores/preferences';
import { useRating } from '../../stores/rating';
import ModelPanel from './ModelPanel.vue';
import RatingView from './RatingView.vue';
import TariffPanel from './TariffPanel.vue';

const [actions, policies, preferences, rating] = [useActions(), usePolicyImport(), usePreferences(), useRating()];
const { ratemaking, settings } = toRefs(rating);
const TOTALS = labelled({ 'three-sigma': '1 + 3 sigma', given: 'Given', bootstrap: 'Bootstrap' });
const MOST_TARIFFS = 12;

function add(): void {
  const { tariffs } = ratemaking.value;
  const principle = PRINCIPLE_IDS.find((id) => !tariffs.some((tariff) => tariff.principle === id)) ?? 'quantile';
  rating.edit('Add a tariff', {
    tariffs: [...tariffs, { principle, model: PRINCIPLES[principle].models[0], level: 0.95, parameter: null }],
  });
}

async function priceFile(): Promise<void> {
  const file = (await host.open('data')).at(0);
  const grid = file && (await policies.price(file));
  if (!grid) return;
  const text = delimitedText(grid, preferences.decimalSign === ',' ? ';' : ',', preferences.decimalSign);
  await actions.saveFile(`${file.name.replace(/\.\w+$/, '')} priced`, 'csv', new TextEncoder().encode(`\ufeff${text}`));
}
</script>

<template>
  <PageLayout title="Tariffs">
    <template #tools>
      <button type="button" :disabled="ratemaking.tariffs.length >= MOST_TARIFFS" @click="add">Add a tariff</button>
      <button type="button" @click="priceFile">Price a policy file…</button>
    </template>
    <RatingView view="tariffs" />
    <template #panel>
      <FieldGroup title="Total premium">
        <SelectField label="Total" :value="settings.total" :options="TOTALS" @change="rating.set({ total: $event })" />
        <NumberField
          v-if="settings.total === 'three-sigma'"
          label="Portfolio sigma"
          :value="settings.sigma"
          :limit="LIMITS.sigma"
          percent
          @change="rating.set({ sigma: $event })"
        />
        <NumberField
          v-else-if="settings.total === 'given'"
          label="Amount"
          :value="settings.amount"
          :limit="LIMITS.amount"
          @change="rating.set({ amount: $event })"
        />
        <template v-else>
          <NumberField
            label="Chance of shortfall"
            :value="settings.epsilon"
            :limit="LIMITS.quantile"
            percent
            @change="rating.set({ epsilon: $event })"
          />
          <NumberField
            label="Simulations"
            :value="settings.sims"
            :limit="LIMITS.sims"
            @change="rating.set({ sims: $event })"
          />
          <NumberField
            label="Seed"
            :value="settings.seed"
            :limit="LIMITS.seed"
            @change="rating.set({ seed: $event })"
          />
        </template>
        <SelectField
          label="Class weights"
          :value="settings.weights"
          :options="spelt(WEIGHTS)"
          @change="rating.set({ weights: $event })"
        />
      </FieldGroup>
      <TariffPanel v-for="(_, index) in ratemaking.tariffs" :key="index" :index="index" />
      <ModelPanel :models="ratemaking.tariffs.map(({ model }) => model)" />
    </template>
  </PageLayout>
</template>
