<script setup lang="ts">
import type { Chart } from '../../../src-core/report/model';
import { useActions } from '../../stores/actions';
import { usePreferences } from '../../stores/preferences';
import { exportWorker } from '../../workers';
import ChartCanvas from './ChartCanvas.vue';

const { chart } = defineProps<{ chart: Chart }>();
const [actions, preferences] = [useActions(), usePreferences()];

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
    <div role="img" :aria-label="chart.title">
      <ChartCanvas :chart="chart" />
    </div>
    <p v-for="note in chart.notes" :key="note" class="note">{{ note }}</p>
  </section>
</template>
