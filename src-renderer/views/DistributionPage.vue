<script setup lang="ts">
import { ref } from 'vue';
import { LIMITS } from '../../src-core/valuation/settings';
import ComputedView from '../components/ComputedView.vue';
import FieldGroup from '../components/fields/FieldGroup.vue';
import LevelsField from '../components/fields/LevelsField.vue';
import NumberField from '../components/fields/NumberField.vue';
import { spelt } from '../components/fields/options';
import PageLayout from '../components/PageLayout.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useDocument } from '../stores/document';
import SimulationPanel from './panels/SimulationPanel.vue';

const doc = useDocument();
const method = ref<'predictive' | 'bootstrap'>('predictive');
</script>

<template>
  <PageLayout title="Distribution" per-line>
    <template #tools
      ><SegmentedControl v-model="method" label="Method" :options="spelt(['predictive', 'bootstrap'])"
    /></template>
    <ComputedView view="distribution" :focus="{ method }" />
    <template #panel>
      <FieldGroup title="Sufficiency">
        <NumberField
          label="Booked reserve"
          :value="doc.line.booked"
          :limit="LIMITS.amount"
          empty="none"
          @change="doc.setLine({ booked: $event })"
        />
      </FieldGroup>
      <SimulationPanel :methods="[method]" />
      <FieldGroup title="Levels"><LevelsField /></FieldGroup>
    </template>
  </PageLayout>
</template>
