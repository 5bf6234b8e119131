<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../src-core/valuation/settings';
import type { MethodId } from '../../../src-core/reserving/methods';
import type { Priors } from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useDocument } from '../../stores/document';

const { methods } = defineProps<{ methods: readonly MethodId[] }>();
const doc = useDocument();
const model = computed(() => doc.settings.model);
const PRIORS: Record<keyof Priors, string> = {
  speed: 'Settlement speed',
  calendar: 'Calendar shocks',
  scale: 'Scale drift',
  dependence: 'Dependence',
  credibility: 'Credibility',
};
</script>

<template>
  <FieldGroup title="Simulation">
    <NumberField
      label="Simulations"
      :value="model.sims"
      :limit="LIMITS.sims"
      @change="doc.setIn('model', { sims: $event })"
    />
    <NumberField label="Seed" :value="model.seed" :limit="LIMITS.seed" @change="doc.setIn('model', { seed: $event })" />
    <SelectField
      v-if="methods.includes('bootstrap')"
      label="Process error"
      :value="model.process"
      :options="labelled({ gamma: 'Gamma', odp: 'ODP' })"
      @change="doc.setIn('model', { process: $event })"
    />
  </FieldGroup>
  <FieldGroup v-if="methods.includes('predictive')" title="Predictive priors" closed>
    <NumberField
      v-for="(label, name) in PRIORS"
      :key="name"
      :label="label"
      :value="model.priors[name]"
      :limit="LIMITS.prior"
      @change="doc.setIn('model', { priors: { ...model.priors, [name]: $event } })"
    />
  </FieldGroup>
</template>
