<script setup lang="ts">
import { computed } from 'vue';
import VChart from 'vue-echarts';
import '../../../src-core/report/charts/engine';
import { chartOption } from '../../../src-core/report/charts/option';
import { blend } from '../../../src-core/report/colours';
import type { Chart } from '../../../src-core/report/model';
import { usePreferences } from '../../stores/preferences';

const { chart } = defineProps<{ chart: Chart }>();
const preferences = usePreferences();

const option = computed(() => {
  const series = preferences.dark
    ? chart.series.map((one) => ({ ...one, colour: blend(one.colour, '#ffffff', 0.28) }))
    : chart.series;
  const css = getComputedStyle(document.documentElement);
  const [text, faint, grid, surface] = ['--text', '--faint', '--line', '--surface'].map((name) =>
    css.getPropertyValue(name),
  );
  return chartOption(
    { ...chart, series },
    preferences.style,
    { text, faint, grid, surface, font: 'Inter Variable' },
    true,
  );
});
</script>

<template>
  <VChart :option="option" :update-options="{ notMerge: true }" :init-options="{ renderer: 'svg' }" autoresize />
</template>
