import { mode } from '../../../numerics/arrays';
import type { Draft } from '../draft';
import type { Notes } from '../found';

/**
 * The draft with each stray valuation moved to the regular one near it. Statistics often take the oldest origin's last
 * figure a month or two late, and that one cell must not move the valuation date of all the others.
 */
export function withoutStrays(draft: Draft, notes: Notes): Draft {
  const { columns, entries } = draft;
  const filled = columns.map((_, k) => entries.flatMap((row, r) => (row[k] === null ? [] : [r])));
  const step = mode(columns.slice(1).map(({ at }, k) => at - columns[k].at)) ?? 0;
  if (columns.length < 4 || step < 3) return draft;
  const phase = mode(columns.map(({ at }) => at % step)) ?? 0;
  const strays = columns.flatMap(({ at }, k) => (at % step === phase ? [] : [k]));
  const k = strays[0];
  if (strays.length !== 1 || filled[k].length !== 1) return draft;
  const stray = columns[k];
  const at = phase + Math.round((stray.at - phase) / step) * step;
  const [r] = filled[k];
  const home = columns.findIndex((label) => label.at === at);
  // An age that comes early is a short last step, which the calendar allows for.
  const movable = stray.kind === 'period' ? home >= 0 && !filled[home].includes(r) : home < 0 && at < stray.at;
  if (!movable || Math.abs(at - stray.at) >= step / 2) return draft;

  const regular = home < 0 ? String(at) : columns[home].text;
  notes.warn(
    'valuation-moved',
    `Origin ${draft.origins[r].text} alone has an amount at ${stray.text}. It is taken as at ${regular}, in step with the others.`,
  );
  if (home < 0) return { ...draft, columns: columns.with(k, { ...stray, at }) };
  const from = (origin: number, column: number): number => {
    const old = column < k ? column : column + 1;
    return origin === r && old === home ? k : old;
  };
  const kept = columns.toSpliced(k, 1);
  return {
    ...draft,
    columns: kept,
    entries: entries.map((row, origin) => kept.map((_, column) => row[from(origin, column)])),
    address: (origin, column) => draft.address(origin, from(origin, column)),
    isFormula: (origin, column) => draft.isFormula?.(origin, from(origin, column)) ?? false,
  };
}
