<script setup lang="ts">
import type { LineDetails } from '../../src-core/line/line';
import { LINE_SETTINGS } from '../../src-core/line/settings';
import SettingField from './fields/SettingField.vue';
import UnitField from './fields/UnitField.vue';

/** What a line is, on the import screen and in the Data view alike. */
const { line } = defineProps<{ line: LineDetails }>();
const emit = defineEmits<{ change: [details: Partial<LineDetails>] }>();
const { place, segment, currency, unit, originKind } = LINE_SETTINGS;
</script>

<template>
  <SettingField :setting="place" :value="line.place" wide @change="emit('change', { place: $event })" />
  <SettingField :setting="segment" :value="line.segment" wide @change="emit('change', { segment: $event })" />
  <SettingField :setting="currency" :value="line.currency" @change="emit('change', { currency: $event })" />
  <UnitField :setting="unit" :value="line.unit" @change="emit('change', { unit: $event })" />
  <SettingField :setting="originKind" :value="line.originKind" @change="emit('change', { originKind: $event })" />
</template>
