<script setup lang="ts">
import TermHelp from '../TermHelp.vue';

const {
  label,
  value,
  colour = undefined,
  disabled = false,
} = defineProps<{ label: string; value: boolean; colour?: string; disabled?: boolean }>();
const emit = defineEmits<{ change: [value: boolean] }>();
</script>

<template>
  <div class="check">
    <label>
      <input type="checkbox" :checked="value" :disabled="disabled" @change="emit('change', !value)" />
      <span v-if="colour" class="swatch" :style="{ background: colour }" />{{ label }}
    </label>
    <TermHelp :term="label" />
  </div>
</template>

<style scoped>
.check,
label {
  display: flex;
  align-items: center;
  overflow-wrap: anywhere;
}
input {
  flex: none;
  margin: 0 7px 0 0;
}
</style>
