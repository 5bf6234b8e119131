<script setup lang="ts">
import { computed } from 'vue';
import { describeMoney } from '../../../src-core/line/money';
import { foreignCurrencies, portfolioOf } from '../../../src-core/valuation/portfolio';
import { LIMITS, SETTINGS } from '../../../src-core/valuation/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SettingField from '../../components/fields/SettingField.vue';
import UnitField from '../../components/fields/UnitField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
const portfolio = computed(() => portfolioOf(doc.project));
const foreign = computed(() => foreignCurrencies(doc.project));
const mixed = computed(() => new Set(doc.project.lines.map((line) => describeMoney(line))).size > 1);

function setRate(code: string, rate: number | null): void {
  const { [code]: _, ...others } = doc.settings.reporting.rates;
  doc.setIn('reporting', { rates: rate === null ? others : { ...others, [code]: rate } });
}
</script>

<template>
  <FieldGroup title="Currencies" :closed="!mixed && foreign.length === 0">
    <SettingField v-bind="doc.field(SETTINGS.reporting.currency)" :empty="portfolio.currency ?? 'not stated'" />
    <UnitField v-bind="doc.field(SETTINGS.reporting.unit)" />
    <NumberField
      v-for="code in foreign"
      :key="code"
      :label="`One ${code} in ${portfolio.currency ?? 'the reporting currency'}`"
      :value="doc.settings.reporting.rates[code] ?? null"
      :limit="LIMITS.exchangeRate"
      empty="not set"
      @change="setRate(code, $event)"
    />
  </FieldGroup>
</template>
