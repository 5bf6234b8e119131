<script setup lang="ts">
import type { Focus, ViewId } from '../../src-core/report/views';
import { useView } from '../composables/useView';
import ComputedBlocks from './ComputedBlocks.vue';

const { view, focus = {} } = defineProps<{ view: ViewId; focus?: Partial<Focus> }>();
const computation = useView(
  () => view,
  () => focus,
);
</script>

<template>
  <ComputedBlocks :computation="computation" />
</template>
