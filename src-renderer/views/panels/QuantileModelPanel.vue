<script setup lang="ts">
import { computed } from 'vue';
import { PUBLISHED_SETUP } from '../../../src-core/valuation/settings';
import { MODEL_SETTINGS, QUANTILE_SETTINGS } from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
const model = computed(() => doc.settings.model);
const published = computed(() =>
  Object.entries(PUBLISHED_SETUP).every(([key, value]) => model.value[key as keyof typeof PUBLISHED_SETUP] === value),
);
</script>

<template>
  <FieldGroup title="Quantile regression">
    <SettingField v-bind="doc.field(MODEL_SETTINGS.scale)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.exposure)" />
    <SettingField v-if="model.exposure !== 'none'" v-bind="doc.field(MODEL_SETTINGS.individualExposure)" />
    <template v-if="doc.project.lines.length > 1">
      <SettingField v-bind="doc.field(MODEL_SETTINGS.level)" />
      <SettingField v-bind="doc.field(MODEL_SETTINGS.cluster)" />
    </template>

    <SettingField v-bind="doc.field(QUANTILE_SETTINGS.rearrange)" />
    <p v-if="published" class="note">This is the published set-up.</p>
    <button
      v-else-if="doc.project.lines.length > 1"
      type="button"
      class="link"
      @click="doc.setIn('model', PUBLISHED_SETUP)"
    >
      Use the published set-up
    </button>
  </FieldGroup>
</template>
