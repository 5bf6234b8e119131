import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { Project } from '../../src-core/project/project';
import type { PageId } from '../views/pages';

export const useNavigation = defineStore('navigation', () => {
  const page = ref<PageId>('overview');
  /** The dialog that is open, if any. */
  const dialog = ref<'paste' | 'help'>();
  return { page, dialog, showProject: (_: Project) => (page.value = 'overview') };
});
