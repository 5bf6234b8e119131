import type { Component } from 'vue';
import DataPage from './DataPage.vue';
import MarginPage from './MarginPage.vue';
import ReservesPage from './ReservesPage.vue';

export interface Page {
  label: string;
  workspace: 'Reserving' | 'Ratemaking';
  component: Component;
}

export type PageId = 'data' | 'reserves' | 'margin';

/** Every page, in the order of the side bar. */
export const PAGES: Record<PageId, Page> = {
  data: { label: 'Data', workspace: 'Reserving', component: DataPage },
  reserves: { label: 'Reserves', workspace: 'Reserving', component: ReservesPage },
  margin: { label: 'Risk margin', workspace: 'Reserving', component: MarginPage },
};
