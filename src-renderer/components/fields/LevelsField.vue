<script setup lang="ts">
import { computed, ref } from 'vue';
import { MOST_ITEMS } from '../../../src-core/common/setting';
import { percent } from '../../../src-core/common/words';
import { QUANTILE } from '../../../src-core/reserving/settings';
import { useDocument } from '../../stores/document';
import NumberField from './NumberField.vue';

const doc = useDocument();
const levels = computed(() => doc.settings.quantiles);
const picked = ref(QUANTILE.default);
const current = computed(() =>
  levels.value.includes(picked.value) ? picked.value : levels.value[levels.value.length >> 1],
);
const added = ref(0);

function put(level: number | null, replacing?: number, gesture = false): void {
  // Sliding onto another level must not swallow it.
  if (level === null || (gesture && levels.value.includes(level))) return;
  const quantiles = [...new Set([...levels.value.filter((one) => one !== replacing), level])].sort((a, b) => a - b);
  picked.value = level;
  if (quantiles.length <= MOST_ITEMS) doc.set({ quantiles }, gesture ? 'level' : undefined);
}
</script>

<template>
  <ul class="row chips">
    <li v-for="level in levels" :key="level" :class="{ current: level === current }">
      <button type="button" :aria-pressed="level === current" @click="picked = level">{{ percent(level) }}</button>
      <button
        type="button"
        :aria-label="`Remove ${percent(level)}`"
        :disabled="levels.length === 1"
        @click="doc.set({ quantiles: levels.filter((one) => one !== level) })"
      >
        ×
      </button>
    </li>
  </ul>
  <input
    type="range"
    min="0.005"
    max="0.995"
    step="0.005"
    aria-label="Slide the chosen level"
    :aria-valuetext="percent(current)"
    :value="current"
    @input="put(Number(($event.target as HTMLInputElement).value), current, true)"
  />
  <NumberField label="Chosen level" :value="current" :limit="QUANTILE.limit" percent @change="put($event, current)" />
  <NumberField
    :key="added"
    label="Add a level"
    :value="null"
    :limit="QUANTILE.limit"
    percent
    empty="e.g. 85%"
    @change="(put($event), added++)"
  />
</template>

<style scoped>
.chips {
  gap: 4px;
}
li {
  display: flex;
  border: 1px solid var(--line);
  border-radius: 12px;
  background: var(--raised);
}
li.current {
  border-color: var(--accent-text);
  background: var(--accent-wash);
}
li button {
  min-width: 24px;
  min-height: 24px;
  padding: 0 0 0 9px;
  border: 0;
  border-radius: 12px;
  background: none;
}
li button + button {
  padding: 0;
  color: var(--faint);
}
</style>
