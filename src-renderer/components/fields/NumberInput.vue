<script setup lang="ts">
import { watch } from 'vue';
import { attempt, InputError } from '../../../src-core/common/problems';
import { percent as asPercent } from '../../../src-core/common/words';
import { parseNumber } from '../../../src-core/import/grid/numbers';
import { checkLimit, type Limit } from '../../../src-core/common/limits';
import { useTypedText } from '../../composables/useTypedText';
import { usePreferences } from '../../stores/preferences';

const {
  value,
  limit,
  percent = false,
  optional = false,
} = defineProps<{ value: number | null; limit: Limit; percent?: boolean; optional?: boolean }>();
const emit = defineEmits<{ change: [value: number | null]; problem: [message: string | undefined] }>();
const { decimalSign, decimalMark } = usePreferences();

const { text, problem, listeners } = useTypedText(
  () => (value === null ? '' : (percent ? asPercent(value) : String(value)).replace('.', decimalSign)),
  (typed) => {
    const accepted = typed === '' && optional ? null : attempt(() => numberOf(typed));
    if (accepted instanceof InputError) return accepted.message;
    if (accepted !== value) emit('change', accepted);
    return undefined;
  },
);
watch(problem, (message) => emit('problem', message && `${message} It has not been changed.`));

function numberOf(typed: string): number {
  const number = parseNumber(percent ? `${typed.replace(/\s*%$/, '')}%` : typed, decimalMark) ?? NaN;
  return checkLimit(Number(number.toPrecision(15)), limit, percent ? asPercent : undefined);
}
</script>

<template>
  <input v-model="text" inputmode="decimal" autocomplete="off" :aria-invalid="problem !== undefined" v-on="listeners" />
</template>

<style scoped>
input {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
