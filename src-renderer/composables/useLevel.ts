import { computed, ref, type ComputedRef, type WritableComputedRef } from 'vue';
import { percent } from '../../src-core/common/words';
import type { Option } from '../components/fields/options';
import { useDocument } from '../stores/document';

/** One of the project's levels, picked on a page. It falls back to the first if the picked one is removed. */
export function useLevel(first: number): { level: WritableComputedRef<number>; levels: ComputedRef<Option<number>[]> } {
  const doc = useDocument();
  const chosen = ref(first);
  return {
    level: computed({
      get: () => (doc.settings.quantiles.includes(chosen.value) ? chosen.value : doc.settings.quantiles[0]),
      set: (value) => (chosen.value = value),
    }),
    levels: computed(() => doc.settings.quantiles.map((value) => ({ value, label: percent(value) }))),
  };
}
