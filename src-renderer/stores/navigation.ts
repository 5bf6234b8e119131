import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { PageId } from '../views/pages';

export const useNavigation = defineStore('navigation', () => ({
  page: ref<PageId>('reserves'),
  /** The dialog that is open, if any. */
  dialog: ref<'paste' | 'help'>(),
}));
