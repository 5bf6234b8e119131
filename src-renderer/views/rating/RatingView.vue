<script setup lang="ts">
import { proxy } from 'comlink';
import type { RatingViewId } from '../../../src-core/report/ratemaking/views';
import ComputedBlocks from '../../components/ComputedBlocks.vue';
import { useComputed } from '../../composables/useComputed';
import { useRating } from '../../stores/rating';
import { ratingViewWorker, withPolicies } from '../../workers/rating';

/** One ratemaking view of the report model, kept in step with the project. */
const { view } = defineProps<{ view: RatingViewId }>();
const rating = useRating();
const computation = useComputed(
  ratingViewWorker,
  () => ({ ratemaking: rating.ratemaking, focus: { ...rating.focus } }),
  ({ ratemaking, focus }, progress) =>
    withPolicies(ratingViewWorker, ratemaking, (api, choices) => api.view(choices, view, focus, proxy(progress))),
);
</script>

<template>
  <ComputedBlocks :computation="computation" />
</template>
