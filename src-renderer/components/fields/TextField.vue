<script setup lang="ts">
import { useTypedText } from '../../composables/useTypedText';
import FieldRow from './FieldRow.vue';

const {
  label,
  value,
  type = 'text',
  wide = true,
  empty = undefined,
} = defineProps<{ label: string; value: string; type?: 'text' | 'date'; wide?: boolean; empty?: string }>();
const emit = defineEmits<{ change: [value: string] }>();
const { text, listeners } = useTypedText(
  () => value,
  (typed) => void emit('change', typed),
);
</script>

<template>
  <FieldRow v-slot="{ id }" :label="label" :wide="wide">
    <input
      :id="id"
      v-model="text"
      :type="type"
      :placeholder="empty"
      autocomplete="off"
      maxlength="200"
      v-on="listeners"
    />
  </FieldRow>
</template>
