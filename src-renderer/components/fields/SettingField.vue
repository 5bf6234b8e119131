<script setup lang="ts" generic="T">
import { computed } from 'vue';
import type { Setting } from '../../../src-core/common/setting';
import CheckField from './CheckField.vue';
import NumberField from './NumberField.vue';
import { labelled, type Option } from './options';
import SelectField from './SelectField.vue';
import TextField from './TextField.vue';

/** `empty` says what null means just now, and `given` is the number that a word gives way to. */
const {
  setting,
  value,
  wide = false,
  empty = undefined,
  given = undefined,
} = defineProps<{ setting: Setting<T>; value: T; wide?: boolean; empty?: string; given?: number }>();
const emit = defineEmits<{ change: [value: T] }>();
const change = (next: unknown): void => emit('change', next as T);

const unset = computed(() => empty ?? setting.empty);
const number = computed(() => (typeof value === 'number' ? value : null));
const choices = computed((): Option<unknown>[] => [
  ...(unset.value ? [{ value: null, label: unset.value[0].toUpperCase() + unset.value.slice(1) }] : []),
  ...labelled(setting.options ?? {}),
  ...(setting.limit ? [{ value: number.value ?? given ?? setting.limit.least, label: 'Given' }] : []),
]);
</script>

<template>
  <CheckField v-if="typeof value === 'boolean'" :label="setting.label" :value="value" @change="change" />
  <SelectField
    v-if="setting.options"
    :label="setting.label"
    :wide="wide"
    :value="value"
    :options="choices"
    @change="change"
  />
  <NumberField
    v-if="setting.limit && (!setting.options || number !== null)"
    :label="setting.options ? 'Its value' : setting.label"
    :value="number"
    :limit="setting.limit"
    :percent="setting.percent"
    :empty="unset"
    @change="change"
  />
  <TextField
    v-if="setting.parse"
    :label="setting.label"
    :value="value == null ? '' : setting.show(value)"
    :empty="unset"
    :wide="wide"
    @change="change($event === '' && unset ? null : setting.parse($event))"
  />
</template>
