<script setup lang="ts">
import FieldRow from './FieldRow.vue';

const {
  label,
  value,
  type = 'text',
  wide = true,
} = defineProps<{ label: string; value: string; type?: 'text' | 'date'; wide?: boolean }>();
const emit = defineEmits<{ change: [value: string] }>();
</script>

<template>
  <FieldRow v-slot="{ id }" :label="label" :wide="wide">
    <input
      :id="id"
      :type="type"
      :value="value"
      autocomplete="off"
      maxlength="200"
      @change="emit('change', ($event.target as HTMLInputElement).value.trim())"
    />
  </FieldRow>
</template>
