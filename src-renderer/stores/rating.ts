import { proxy } from 'comlink';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Ratemaking } from '../../src-core/project/ratemaking';
import type { FactorChoice, RatingSettings } from '../../src-core/ratemaking/settings';
import type { TariffChoice } from '../../src-core/ratemaking/tariff';
import { DEFAULT_FOCUS } from '../../src-core/report/ratemaking/focus';
import type { ReportFormat } from '../../src-core/report/write';
import { ratingExportWorker, withPolicies } from '../workers/rating';
import { describeChanges, useDocument } from './document';
import { usePreferences } from './preferences';

/** The project's ratemaking workspace and its edits. Its pages are shown only when it has policies. */
export const useRating = defineStore('rating', () => {
  const [doc, preferences] = [useDocument(), usePreferences()];
  const ratemaking = computed(() => doc.project.ratemaking as Ratemaking);
  const settings = computed(() => ratemaking.value.settings);
  /** What the views show; the report follows it. */
  const focus = ref({ ...DEFAULT_FOCUS });

  function edit(label: string, changes: Partial<Ratemaking>): void {
    doc.edit(`${label} (ratemaking)`, (old) => ({ ...old, ratemaking: { ...ratemaking.value, ...changes } }));
  }

  function set(changes: Partial<RatingSettings>, label = describeChanges(changes)): void {
    edit(label, { settings: { ...settings.value, ...changes } });
  }

  function setFactor(name: string, changes: Partial<FactorChoice>): void {
    const factors = settings.value.factors.map((old) => (old.name === name ? { ...old, ...changes } : old));
    set({ factors }, `${describeChanges(changes)} for ${name}`);
  }

  function setTariff(index: number, changes: Partial<TariffChoice>): void {
    const { tariffs } = ratemaking.value;
    edit(`${describeChanges(changes)} for tariff ${index + 1}`, {
      tariffs: tariffs.with(index, { ...tariffs[index], ...changes }),
    });
  }

  function report(format: ReportFormat, progress: (fraction: number) => void): Promise<Uint8Array> {
    return withPolicies(ratingExportWorker, ratemaking.value, (api, choices) =>
      api.report(choices, { ...focus.value }, format, preferences.style, proxy(progress)),
    );
  }

  return { ratemaking, settings, focus, edit, set, setFactor, setTariff, report };
});
