<script setup lang="ts">
import { transfer } from 'comlink';
import { onMounted, onUnmounted, ref, useId, useTemplateRef, watch } from 'vue';
import { messageOf } from '../../../src-core/common/problems';
import { blend } from '../../../src-core/report/colours';
import type { Chart } from '../../../src-core/report/model';
import { usePreferences } from '../../stores/preferences';
import { chartWorker } from '../../workers';
import type { PointerKind } from '../../workers/chart.worker';

const { chart } = defineProps<{ chart: Chart }>();
const preferences = usePreferences();
const id = useId();
const canvas = useTemplateRef('canvas');
const size = ref<{ width: number; height: number }>();
const state = ref<'stale' | 'drawn'>('stale');
const problem = ref<string>();
const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);

let [drawing, again] = [false, false];

/** One drawing at a time; changes that come meanwhile make one more. */
async function draw(): Promise<void> {
  [state.value, again] = ['stale', drawing];
  if (drawing || !size.value || !canvas.value) return;
  const css = getComputedStyle(canvas.value);
  const [text, faint, grid, surface] = ['--text', '--faint', '--line', '--surface'].map((name) =>
    css.getPropertyValue(name),
  );
  const series = chart.series.map((one) =>
    preferences.dark ? { ...one, colour: blend(one.colour, '#ffffff', 0.28) } : one,
  );
  const given = {
    chart: { ...chart, series },
    style: preferences.style,
    theme: { text, faint, grid, surface },
    ...size.value,
  };
  drawing = true;
  problem.value = await chartWorker.call((api) => api.draw(id, given)).then(() => undefined, messageOf);
  drawing = false;
  if (again) return draw();
  state.value = 'drawn';
}

function point({ type, offsetX, offsetY }: MouseEvent): void {
  void chartWorker.start().point(id, type as PointerKind, offsetX, offsetY);
}

watch([() => chart, () => preferences.style, () => preferences.dark, size], draw, { flush: 'post' });
onMounted(() => {
  if (!canvas.value) return;
  const surface = canvas.value.transferControlToOffscreen();
  void chartWorker.start().attach(id, transfer(surface, [surface]), Math.max(2, devicePixelRatio));
  observer.observe(canvas.value);
});
onUnmounted(() => {
  observer.disconnect();
  void chartWorker.start().detach(id);
});
</script>

<template>
  <p v-if="problem" class="note">The chart could not be drawn. {{ problem }}</p>
  <canvas
    ref="canvas"
    :aria-busy="state === 'stale'"
    :class="{ failed: problem }"
    v-on="{ mousemove: point, mouseout: point, mousedown: point, mouseup: point, click: point }"
  />
</template>

<style scoped>
canvas {
  display: block;
  width: 100%;
  height: 290px;
  contain: strict;
}
/* A picture of earlier figures fades once it is noticeably behind. */
canvas[aria-busy='true'] {
  opacity: 0.35;
  transition: opacity 0.1s 0.25s;
}
.failed {
  visibility: hidden;
}
</style>
