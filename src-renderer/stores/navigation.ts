import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Project } from '../../src-core/project/project';
import type { PageId } from '../views/pages';

const RATING_PAGES: PageId[] = ['policies', 'models', 'tariffs', 'comparison'];

export const useNavigation = defineStore('navigation', () => {
  const page = ref<PageId>('overview');
  /** The dialog that is open, if any. */
  const dialog = ref<'paste' | 'help'>();
  function showProject({ lines, ratemaking }: Project): void {
    page.value = lines.length === 0 && ratemaking ? 'tariffs' : 'overview';
  }
  const inRatemaking = computed(() => RATING_PAGES.some((id) => id === page.value));
  return { page, dialog, inRatemaking, showProject };
});
