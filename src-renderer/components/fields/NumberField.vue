<script setup lang="ts" generic="T extends number | null">
import { ref } from 'vue';
import type { Limit } from '../../../src-core/common/limits';
import FieldRow from './FieldRow.vue';
import NumberInput from './NumberInput.vue';

/** With `empty`, the field may be left empty, and that text says what it then means. */
const {
  label,
  value,
  limit,
  percent = false,
  empty = undefined,
} = defineProps<{ label: string; value: T; limit: Limit; percent?: boolean; empty?: string }>();
const emit = defineEmits<{ change: [value: T] }>();
const problem = ref<string>();
</script>

<template>
  <FieldRow v-slot="{ id }" :label="label" :problem="problem">
    <NumberInput
      :id="id"
      :value="value"
      :limit="limit"
      :percent="percent"
      :optional="empty !== undefined"
      :placeholder="empty"
      @change="emit('change', $event as T)"
      @problem="problem = $event"
    />
  </FieldRow>
</template>
