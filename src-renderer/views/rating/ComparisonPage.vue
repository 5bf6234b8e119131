<script setup lang="ts">
import { LIMITS } from '../../../src-core/valuation/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled } from '../../components/fields/options';
import SelectField from '../../components/fields/SelectField.vue';
import PageLayout from '../../components/PageLayout.vue';
import { useRating } from '../../stores/rating';
import RatingView from './RatingView.vue';

const rating = useRating();
const { focus } = rating;
const RULES = labelled({ 'pro-rata': 'Pro rata', 'own-exposure': 'At its own exposure' });
</script>

<template>
  <PageLayout title="Comparison">
    <RatingView view="comparison" />
    <template #panel>
      <FieldGroup title="Ordered Lorenz curves">
        <SelectField
          wide
          label="A policy's premium"
          :value="focus.rule"
          :options="RULES"
          @change="focus.rule = $event"
        />
        <NumberField
          label="Held out"
          :value="focus.heldOut"
          :limit="LIMITS.heldOut"
          percent
          @change="focus.heldOut = $event"
        />
        <NumberField
          v-if="focus.heldOut"
          label="Seed"
          :value="rating.settings.seed"
          :limit="LIMITS.seed"
          @change="rating.set({ seed: $event })"
        />
      </FieldGroup>
    </template>
  </PageLayout>
</template>
