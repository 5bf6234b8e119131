<script setup lang="ts">
import type { MethodId } from '../../../src-core/reserving/methods';
import { MODEL_SETTINGS } from '../../../src-core/reserving/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SettingField from '../../components/fields/SettingField.vue';
import { useDocument } from '../../stores/document';

const { methods } = defineProps<{ methods: readonly MethodId[] }>();
const doc = useDocument();
</script>

<template>
  <FieldGroup title="Simulation">
    <SettingField v-bind="doc.field(MODEL_SETTINGS.sims)" />
    <SettingField v-bind="doc.field(MODEL_SETTINGS.seed)" />
    <SettingField v-if="methods.includes('bootstrap')" v-bind="doc.field(MODEL_SETTINGS.process)" />
  </FieldGroup>
  <FieldGroup v-if="methods.includes('predictive')" title="Predictive priors" closed>
    <SettingField v-for="(prior, name) in MODEL_SETTINGS.priors" :key="name" v-bind="doc.field(prior)" />
  </FieldGroup>
</template>
