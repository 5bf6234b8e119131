<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../src-core/valuation/settings';
import { DISTRIBUTION_IDS, METHODS } from '../../src-core/reserving/methods';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import NumberField from '../components/fields/NumberField.vue';
import SelectField from '../components/fields/SelectField.vue';
import PageLayout from '../components/PageLayout.vue';
import { useDocument } from '../stores/document';
import CapitalPanel from './panels/CapitalPanel.vue';
import DiscountingPanel from './panels/DiscountingPanel.vue';

const doc = useDocument();
const adjustment = computed(() => doc.settings.adjustment);
const methods = DISTRIBUTION_IDS.map((value) => ({ value, label: METHODS[value].label }));
</script>

<template>
  <PageLayout title="IFRS 17" per-line>
    <ComputedView view="adjustment" />
    <template #panel>
      <FieldGroup title="Risk adjustment">
        <SelectField
          label="Distribution"
          :value="adjustment.method"
          :options="methods"
          @change="doc.setIn('adjustment', { method: $event })"
        />
        <NumberField
          label="Level"
          :value="adjustment.level"
          :limit="LIMITS.quantile"
          percent
          @change="doc.setIn('adjustment', { level: $event })"
        />
        <NumberField
          label="Cost of capital"
          :value="adjustment.costOfCapital"
          :limit="LIMITS.costOfCapital"
          percent
          @change="doc.setIn('adjustment', { costOfCapital: $event })"
        />
        <NumberField
          label="Given amount"
          :value="adjustment.amount"
          :limit="LIMITS.amount"
          empty="none"
          @change="doc.setIn('adjustment', { amount: $event })"
        />
      </FieldGroup>
      <DiscountingPanel />
      <CapitalPanel />
    </template>
  </PageLayout>
</template>
