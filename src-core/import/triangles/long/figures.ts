import { list } from '../../../common/words';
import type { ByOrigin } from '../../../triangle/by-origin';
import { labelKey } from '../../grid/labels';
import type { Shaped } from '../assemble';
import type { Notes } from '../found';
import type { Records } from './drafts';
import type { Segment } from './segments';

/** A segment's amounts other than 0 by `labelKey` of their origin. An origin with nothing but 0 has an empty set. */
function amountsByOrigin({ origin }: Records, { records }: Segment, amounts: Float64Array): Map<string, Set<number>> {
  const seen = new Map<string, Set<number>>();
  for (const k of records) {
    if (Number.isNaN(amounts[k])) continue;
    const key = labelKey(origin.labels[origin.codes[k]]);
    const own = seen.get(key) ?? new Set<number>();
    seen.set(key, amounts[k] ? own.add(amounts[k]) : own);
  }
  return seen;
}

/** True if the column does not develop: like a premium, it has one figure for each origin. */
export function isByOrigin(records: Records, segments: readonly Segment[], amounts: Float64Array): boolean {
  return segments.every((segment) =>
    [...amountsByOrigin(records, segment, amounts).values()].every(({ size }) => size <= 1),
  );
}

/** A figure for each origin, from the first of these segments that gives it at all. `what` names it: "premium". */
export function figureOf(
  what: string,
  records: Records,
  segments: readonly Segment[],
  amounts: Float64Array,
  { draft }: Shaped,
  notes: Notes,
): ByOrigin {
  const giving = segments.find((segment) => segment.records.some((k) => Math.abs(amounts[k]) > 0)) ?? segments[0];
  const seen = amountsByOrigin(records, giving, amounts);
  const varying = draft.origins.filter((label) => (seen.get(labelKey(label))?.size ?? 0) > 1);
  if (varying.length)
    notes.warn(
      `${what}-varies`,
      `The ${what} of origin ${list(varying.map(({ text }) => text))} differs from row to row. The largest is used.`,
    );
  return draft.origins.map((label) => {
    const values = seen.get(labelKey(label));
    return values ? (values.size ? Math.max(...values) : 0) : null;
  });
}
