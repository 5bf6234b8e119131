<script setup lang="ts" generic="T">
import FieldRow from './FieldRow.vue';
import type { Option } from './options';

const {
  label,
  value,
  options,
  wide = false,
} = defineProps<{ label: string; value: T; options: readonly Option<T>[]; wide?: boolean }>();
const emit = defineEmits<{ change: [value: T] }>();

function choose({ target }: Event): void {
  const select = target as HTMLSelectElement;
  const chosen = options[select.selectedIndex].value;
  // The list shows the new value only once its owner has accepted it.
  select.selectedIndex = options.findIndex((option) => option.value === value);
  emit('change', chosen);
}
</script>

<template>
  <FieldRow v-slot="{ id }" :label="label" :wide="wide">
    <select :id="id" :value="options.findIndex((option) => option.value === value)" @change="choose">
      <option v-for="(option, i) in options" :key="i" :value="i">{{ option.label }}</option>
    </select>
  </FieldRow>
</template>
