<script setup lang="ts">
import { RATING_SETTINGS } from '../../../src-core/ratemaking/settings';
import { FOCUS_SETTINGS } from '../../../src-core/report/ratemaking/focus';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import PageLayout from '../../components/PageLayout.vue';
import { useRating } from '../../stores/rating';
import RatingView from './RatingView.vue';

const rating = useRating();
</script>

<template>
  <PageLayout title="Comparison">
    <RatingView view="comparison" />
    <template #panel>
      <FieldGroup title="Ordered Lorenz curves">
        <SettingField v-bind="rating.focusField(FOCUS_SETTINGS.rule)" wide />
        <SettingField v-bind="rating.focusField(FOCUS_SETTINGS.heldOut)" />
        <SettingField v-if="rating.focus.heldOut" v-bind="rating.field(RATING_SETTINGS.seed)" />
      </FieldGroup>
    </template>
  </PageLayout>
</template>
