<script setup lang="ts">
import { toRefs } from 'vue';
import { delimitedText } from '../../../src-core/import/export';
import { PRINCIPLE_IDS } from '../../../src-core/ratemaking/principles';
import { RATING_SETTINGS } from '../../../src-core/ratemaking/settings';
import { newTariff } from '../../../src-core/ratemaking/tariff-choice';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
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
const MOST_TARIFFS = 12;

function add(): void {
  const { tariffs } = ratemaking.value;
  const principle = PRINCIPLE_IDS.find((id) => !tariffs.some((tariff) => tariff.principle === id)) ?? 'quantile';
  rating.edit('Add a tariff', { tariffs: [...tariffs, newTariff(principle)] });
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
        <SettingField v-bind="rating.field(RATING_SETTINGS.total)" />
        <SettingField v-if="settings.total === 'three-sigma'" v-bind="rating.field(RATING_SETTINGS.sigma)" />
        <SettingField v-else-if="settings.total === 'given'" v-bind="rating.field(RATING_SETTINGS.amount)" />
        <template v-else>
          <SettingField v-bind="rating.field(RATING_SETTINGS.epsilon)" />
          <SettingField v-bind="rating.field(RATING_SETTINGS.sims)" />
          <SettingField v-bind="rating.field(RATING_SETTINGS.seed)" />
        </template>
        <SettingField v-bind="rating.field(RATING_SETTINGS.weights)" />
      </FieldGroup>
      <TariffPanel v-for="(_, index) in ratemaking.tariffs" :key="index" :index="index" />
      <ModelPanel :models="ratemaking.tariffs.map(({ model }) => model)" />
    </template>
  </PageLayout>
</template>
