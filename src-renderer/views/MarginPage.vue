<script setup lang="ts">
import { computed } from 'vue';
import { BASES } from '../../src-core/capital/bases';
import { LIMITS } from '../../src-core/project/settings';
import { QUANTILE_METHOD_IDS } from '../../src-core/reserving/quantile/models';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import NumberField from '../components/fields/NumberField.vue';
import { labelled, spelt } from '../components/fields/options';
import SelectField from '../components/fields/SelectField.vue';
import PageLayout from '../components/PageLayout.vue';
import { useDocument } from '../stores/document';
import QuantileModelPanel from './panels/QuantileModelPanel.vue';

const doc = useDocument();
const margin = computed(() => doc.settings.margin);
</script>

<template>
  <PageLayout title="Risk margin" per-line>
    <ComputedView view="margin" />
    <template #panel>
      <FieldGroup title="Capital">
        <SelectField
          label="SCR basis"
          wide
          :value="margin.basis"
          :options="labelled(BASES)"
          @change="doc.setIn('margin', { basis: $event })"
        />
        <SelectField
          label="From the fit"
          :value="margin.method"
          :options="spelt(QUANTILE_METHOD_IDS)"
          @change="doc.setIn('margin', { method: $event })"
        />
        <NumberField
          label="Cost of capital"
          :value="margin.costOfCapital"
          :limit="LIMITS.costOfCapital"
          percent
          @change="doc.setIn('margin', { costOfCapital: $event })"
        />
        <NumberField
          label="Flat rate"
          :value="margin.rate"
          :limit="LIMITS.rate"
          percent
          empty="not set"
          @change="doc.setIn('margin', { rate: $event })"
        />
      </FieldGroup>
      <QuantileModelPanel />
    </template>
  </PageLayout>
</template>
