<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../src-core/valuation/settings';
import type { MethodId } from '../../../src-core/reserving/methods';
import { RESIDUAL_COVARIANCES } from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { spelt } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useDocument } from '../../stores/document';

const { methods } = defineProps<{ methods: readonly MethodId[] }>();
const doc = useDocument();
const model = computed(() => doc.settings.model);
const prior = computed(() => methods.includes('bornhuetter-ferguson') || methods.includes('benktander'));
</script>

<template>
  <FieldGroup v-if="prior || methods.includes('cape-cod')" title="Expected losses">
    <NumberField
      v-if="prior"
      label="Loss ratio"
      :value="doc.line.lossRatio"
      :limit="LIMITS.lossRatio"
      percent
      empty="not set"
      @change="doc.setLine({ lossRatio: $event })"
    />
    <NumberField
      v-if="methods.includes('benktander')"
      label="Iterations"
      :value="model.iterations"
      :limit="LIMITS.iterations"
      @change="doc.setIn('model', { iterations: $event })"
    />
    <NumberField
      v-if="methods.includes('cape-cod')"
      label="Cape Cod decay"
      :value="model.decay"
      :limit="LIMITS.decay"
      @change="doc.setIn('model', { decay: $event })"
    />
  </FieldGroup>
  <FieldGroup v-if="methods.includes('multivariate')" title="Multivariate">
    <NumberField
      label="Separate steps"
      :value="model.separateSteps"
      :limit="LIMITS.separateSteps"
      empty="lines + 1"
      @change="doc.setIn('model', { separateSteps: $event })"
    />
    <SelectField
      label="Covariance"
      :value="model.residualCovariance"
      :options="spelt(RESIDUAL_COVARIANCES)"
      @change="doc.setIn('model', { residualCovariance: $event })"
    />
  </FieldGroup>
</template>
