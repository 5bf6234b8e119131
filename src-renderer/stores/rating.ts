import { proxy } from 'comlink';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { describeEdit } from '../../src-core/common/setting-group';
import type { Ratemaking } from '../../src-core/project/ratemaking';
import { RATING_SETTINGS, type FactorChoice, type RatingSettings } from '../../src-core/ratemaking/settings';
import { tariffSettings, type TariffChoice } from '../../src-core/ratemaking/tariff-choice';
import { DEFAULT_FOCUS, FOCUS_SETTINGS } from '../../src-core/report/ratemaking/focus';
import type { ReportFormat } from '../../src-core/report/write';
import { binding } from '../components/fields/binding';
import { ratingExportWorker, withPolicies } from '../workers/rating';
import { useDocument } from './document';
import { usePreferences } from './preferences';

/** The project's ratemaking workspace and its edits. Its pages are shown only when it has policies. */
export const useRating = defineStore('rating', () => {
  const [doc, preferences] = [useDocument(), usePreferences()];
  const ratemaking = computed(() => doc.project.ratemaking as Ratemaking);
  const settings = computed(() => ratemaking.value.settings);
  /** What the views show; the report follows it. */
  const focus = ref({ ...DEFAULT_FOCUS });

  function edit(label: string, changes: Partial<Ratemaking>): void {
    doc.edit(label, (old) => ({ ...old, ratemaking: { ...ratemaking.value, ...changes } }));
  }

  function set(changes: Partial<RatingSettings>, label?: string): void {
    const changed = { ...settings.value, ...changes };
    label ??= describeEdit(RATING_SETTINGS, settings.value, changed);
    if (label) edit(label, { settings: changed });
  }

  function setFactor(label: string, name: string, changes: Partial<FactorChoice>): void {
    set({ factors: settings.value.factors.map((old) => (old.name === name ? { ...old, ...changes } : old)) }, label);
  }

  function setTariff(index: number, changes: Partial<TariffChoice>): void {
    const { tariffs } = ratemaking.value;
    const changed = { ...tariffs[index], ...changes };
    const label = describeEdit(tariffSettings(changed.principle), tariffs[index], changed);
    if (label) edit(`${label} (Tariff ${index + 1})`, { tariffs: tariffs.with(index, changed) });
  }

  function report(format: ReportFormat, progress: (fraction: number) => void): Promise<Uint8Array> {
    return withPolicies(ratingExportWorker, ratemaking.value, (api, choices) =>
      api.report(choices, { ...focus.value }, format, preferences.style, proxy(progress)),
    );
  }

  const field = binding(RATING_SETTINGS, () => settings.value, set);
  const focusField = binding(
    FOCUS_SETTINGS,
    () => focus.value,
    (changed) => Object.assign(focus.value, changed),
  );

  return { ratemaking, settings, focus, field, focusField, edit, set, setFactor, setTariff, report };
});
