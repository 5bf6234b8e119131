<script setup lang="ts">
import { formatValue, PLAIN_STYLE } from '../../../src-core/report/format';
import type { Placed } from '../../stores/import-outcome';

/** One triangle in the table of lines and roles. It can be picked, and dragged to another place. */
const { triangle, current } = defineProps<{ triangle: Placed; current: boolean }>();
const emit = defineEmits<{ pick: [] }>();
</script>

<template>
  <button
    type="button"
    class="chip"
    :class="{ current, asks: triangle.questions.length, warns: triangle.found.warnings.length }"
    draggable="true"
    :aria-label="triangle.name"
    :aria-pressed="current"
    :title="`${triangle.name}: ${triangle.reason}`"
    @click="emit('pick')"
    @dragstart="$event.dataTransfer?.setData('application/x-triangle', triangle.id)"
  >
    <slot>{{
      triangle.questions.length
        ? 'Needs an answer'
        : formatValue(
            triangle.toDate ?? 'unknown',
            'plain',
            { ...PLAIN_STYLE, locale: undefined },
            Number.isInteger(triangle.toDate) ? 0 : undefined,
          )
    }}</slot>
  </button>
</template>

<style scoped>
.chip {
  min-height: 24px;
  padding: 1px 8px;
  border-color: var(--line);
  background: var(--raised);
  font-variant-numeric: tabular-nums;
  cursor: grab;
}
.warns {
  border-left: 3px solid var(--warning);
}
.asks {
  border-color: var(--warning);
  background: var(--warning-wash);
}
.current,
.current:hover:enabled {
  border-color: var(--accent-text);
  background: var(--accent-wash);
}
</style>
