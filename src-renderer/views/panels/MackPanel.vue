<script setup lang="ts">
import { MODEL_SETTINGS } from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

const doc = useDocument();
</script>

<template>
  <FieldGroup title="Mack">
    <SettingField v-bind="doc.field(MODEL_SETTINGS.lastSigma)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.parameterRisk)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.mackDistribution)" />
    <SettingField v-if="doc.project.lines.length > 1" v-bind="doc.field(MODEL_SETTINGS.correlation)" />
  </FieldGroup>
</template>
