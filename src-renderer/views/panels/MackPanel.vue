<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../src-core/valuation/settings';
import {
  LAST_SIGMAS,
  MACK_DISTRIBUTIONS,
  PARAMETER_RISKS,
  type ModelSettings,
} from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { spelt, type Option } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
const model = computed(() => doc.settings.model);
const rules = computed<Option<ModelSettings['lastSigma']>[]>(() => [
  ...spelt(LAST_SIGMAS),
  { value: typeof model.value.lastSigma === 'number' ? model.value.lastSigma : 0, label: 'Given' },
]);
</script>

<template>
  <FieldGroup title="Mack">
    <SelectField
      label="Last sigma"
      :value="model.lastSigma"
      :options="rules"
      @change="doc.setIn('model', { lastSigma: $event })"
    />
    <NumberField
      v-if="typeof model.lastSigma === 'number'"
      label="Its value"
      :value="model.lastSigma"
      :limit="LIMITS.error"
      @change="doc.setIn('model', { lastSigma: $event })"
    />
    <SelectField
      label="Estimation"
      :value="model.parameterRisk"
      :options="spelt(PARAMETER_RISKS)"
      @change="doc.setIn('model', { parameterRisk: $event })"
    />
    <SelectField
      label="Distribution"
      :value="model.mackDistribution"
      :options="spelt(MACK_DISTRIBUTIONS)"
      @change="doc.setIn('model', { mackDistribution: $event })"
    />
    <NumberField
      v-if="doc.project.lines.length > 1"
      label="Line correlation"
      :value="model.correlation"
      :limit="LIMITS.correlation"
      @change="doc.setIn('model', { correlation: $event })"
    />
  </FieldGroup>
</template>
