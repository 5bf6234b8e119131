<script setup lang="ts" generic="T extends MoneyUnit | null">
import type { Setting } from '../../../src-core/common/setting';
import { MONEY_UNITS, UNIT, type MoneyUnit } from '../../../src-core/line/money';
import SelectField from './SelectField.vue';

const { setting, value } = defineProps<{ setting: Setting<T>; value: T }>();
const emit = defineEmits<{ change: [value: T] }>();
const options = [
  ...(setting.empty ? [{ value: null, label: setting.empty }] : []),
  ...MONEY_UNITS.map((unit) => ({ value: unit, label: UNIT.show(unit) })),
].map(({ value: unit, label }) => ({ value: unit as T, label: label[0].toUpperCase() + label.slice(1) }));
</script>

<template>
  <SelectField :label="setting.label" :value="value" :options="options" @change="emit('change', $event)" />
</template>
