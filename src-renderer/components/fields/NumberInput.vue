<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import { attempt, InputError } from '../../../src-core/common/problems';
import { percent as asPercent } from '../../../src-core/common/words';
import { parseNumber } from '../../../src-core/import/grid/numbers';
import { checkLimit, type Limit } from '../../../src-core/valuation/settings';
import { usePreferences } from '../../stores/preferences';

const {
  value,
  limit,
  percent = false,
  optional = false,
} = defineProps<{ value: number | null; limit: Limit; percent?: boolean; optional?: boolean }>();
const emit = defineEmits<{ change: [value: number | null]; problem: [message: string | undefined] }>();
const { decimalSign, decimalMark } = usePreferences();
const text = ref('');
const invalid = ref(false);

function report(problem?: string): void {
  invalid.value = problem !== undefined;
  emit('problem', problem);
}

watchEffect(() => {
  text.value = value === null ? '' : (percent ? asPercent(value) : String(value)).replace('.', decimalSign);
  report();
});

function commit(): void {
  const typed = text.value.trim();
  if (typed === '' && optional) return (report(), emit('change', null));
  const number = parseNumber(percent ? `${typed.replace(/\s*%$/, '')}%` : typed, decimalMark) ?? NaN;
  const accepted = attempt(() => checkLimit(Number(number.toPrecision(15)), limit, percent ? asPercent : undefined));
  if (accepted instanceof InputError) return report(`${accepted.message} It has not been changed.`);
  report();
  if (accepted !== value) emit('change', accepted);
}
</script>

<template>
  <input v-model="text" inputmode="decimal" autocomplete="off" :aria-invalid="invalid" @change.stop="commit" />
</template>

<style scoped>
input {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
