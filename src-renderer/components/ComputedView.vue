<script setup lang="ts">
import { proxy } from 'comlink';
import type { Focus, ViewId } from '../../src-core/report/views';
import { useComputed } from '../composables/useComputed';
import { useDocument } from '../stores/document';
import { viewWorker } from '../workers';
import ComputedBlocks from './ComputedBlocks.vue';

/** One view of the report model, kept in step with the project. */
const { view, focus = {} } = defineProps<{ view: ViewId; focus?: Partial<Focus> }>();
const doc = useDocument();
const computation = useComputed(
  viewWorker,
  () => ({
    project: doc.reserving,
    view,
    focus: {
      line: doc.lineIndex,
      level: 0.5,
      measure: 'reserve' as const,
      method: 'predictive' as const,
      holdout: null,
      ...focus,
    },
  }),
  (inputs, progress) => viewWorker.call((api) => api.view(inputs.project, inputs.view, inputs.focus, proxy(progress))),
);
</script>

<template>
  <ComputedBlocks :computation="computation" />
</template>
