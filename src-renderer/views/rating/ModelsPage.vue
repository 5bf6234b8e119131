<script setup lang="ts">
import { LIMITS } from '../../../src-core/valuation/settings';
import { RATING_MODELS } from '../../../src-core/ratemaking/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { labelled } from '../../components/fields/options';
import PageLayout from '../../components/PageLayout.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { useRating } from '../../stores/rating';
import ModelPanel from './ModelPanel.vue';
import RatingView from './RatingView.vue';

const { focus } = useRating();
</script>

<template>
  <PageLayout title="Models">
    <template #tools
      ><SegmentedControl v-model="focus.model" label="Model" :options="labelled(RATING_MODELS)"
    /></template>
    <RatingView view="models" />
    <template #panel>
      <FieldGroup v-if="focus.model === 'quantile' || focus.model === 'expectile'" title="Fit shown">
        <NumberField
          label="At level"
          :value="focus.level"
          :limit="LIMITS.quantile"
          percent
          @change="focus.level = $event"
        />
      </FieldGroup>
      <ModelPanel :models="[focus.model]" />
    </template>
  </PageLayout>
</template>
