<script setup lang="ts">
import { LIMITS } from '../../../src-core/valuation/settings';
import type { RatingModelId } from '../../../src-core/ratemaking/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import { useRating } from '../../stores/rating';

const { models } = defineProps<{ models: readonly RatingModelId[] }>();
const rating = useRating();
</script>

<template>
  <FieldGroup title="Models">
    <SelectField
      wide
      label="Severity"
      :value="rating.settings.severity"
      :options="labelled({ gamma: 'Gamma', 'inverse-gaussian': 'Inverse Gaussian' })"
      @change="rating.set({ severity: $event })"
    />
    <SelectField
      wide
      label="Dispersion"
      :value="rating.settings.dispersion"
      :options="labelled({ pearson: 'Pearson', ml: 'Maximum likelihood' })"
      @change="rating.set({ dispersion: $event })"
    />
    <NumberField
      v-if="models.includes('coefficient-function')"
      label="Degree"
      :value="rating.settings.degree"
      :limit="LIMITS.degree"
      @change="rating.set({ degree: $event })"
    />
    <NumberField
      v-if="models.includes('generalised-gamma')"
      label="Kappa"
      :value="rating.settings.kappa"
      :limit="LIMITS.kappa"
      empty="estimated"
      @change="rating.set({ kappa: $event })"
    />
  </FieldGroup>
</template>
