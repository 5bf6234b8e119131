<script setup lang="ts">
import { RATING_MODELS } from '../../../src-core/ratemaking/settings';
import { FOCUS_SETTINGS } from '../../../src-core/report/ratemaking/focus';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import { labelled } from '../../components/fields/options';
import SettingField from '../../components/fields/SettingField.vue';
import PageLayout from '../../components/PageLayout.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { useRating } from '../../stores/rating';
import ModelPanel from './ModelPanel.vue';
import RatingView from './RatingView.vue';

const { focus, focusField } = useRating();
</script>

<template>
  <PageLayout title="Models">
    <template #tools
      ><SegmentedControl v-model="focus.model" label="Model" :options="labelled(RATING_MODELS)"
    /></template>
    <RatingView view="models" />
    <template #panel>
      <FieldGroup v-if="focus.model === 'quantile' || focus.model === 'expectile'" title="Fit shown">
        <SettingField v-bind="focusField(FOCUS_SETTINGS.level)" />
      </FieldGroup>
      <ModelPanel :models="[focus.model]" />
    </template>
  </PageLayout>
</template>
