<script setup lang="ts">
import { defineAsyncComponent, onMounted, onUnmounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Chart } from '../../../src-core/report/model';
import { useActions } from '../../stores/actions';
import { usePreferences } from '../../stores/preferences';
import { exportWorker } from '../../workers';

// ECharts is large, so the tables do not wait for it.
const ChartCanvas = defineAsyncComponent(() => import('./ChartCanvas.vue'));

const { chart } = defineProps<{ chart: Chart }>();
const [actions, preferences] = [useActions(), usePreferences()];

// Each chart is drawn in a task of its own, after the tables have been painted.
const drawn = shallowRef<Chart>();
const frame = useTemplateRef('frame');
let timer: number | undefined;
const draw = (): void => {
  clearTimeout(timer);
  requestAnimationFrame(() => (timer = window.setTimeout(() => frame.value && (drawn.value = chart))));
};
watch(() => chart, draw);
onMounted(draw);
onUnmounted(() => clearTimeout(timer));

async function save(): Promise<void> {
  await actions.saveFile(chart.title, 'png', await exportWorker.call((api) => api.picture(chart, preferences.style)));
}
</script>

<template>
  <section class="card">
    <header>
      <h2>{{ chart.title }}</h2>
      <button type="button" class="quiet" :aria-label="`Save ${chart.title}`" @click="save">Save</button>
    </header>
    <div ref="frame" class="frame" role="img" :aria-label="chart.title">
      <ChartCanvas v-if="drawn" :chart="drawn" />
    </div>
    <p v-for="note in chart.notes" :key="note" class="note">{{ note }}</p>
  </section>
</template>

<style scoped>
.frame {
  height: 290px;
}
</style>
