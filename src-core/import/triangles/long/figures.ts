import { list } from '../../../common/words';
import { labelKey } from '../../grid/labels';
import type { Shaped } from '../assemble';
import type { Notes } from '../found';
import type { Records } from './drafts';
import type { Segment } from './segments';

export function premiumsOf(
  { origin }: Records,
  { records }: Segment,
  premiums: Float64Array,
  { draft }: Shaped,
  notes: Notes,
): (number | null)[] {
  const seen = new Map<string, Set<number>>();
  for (const k of records) {
    const key = labelKey(origin.labels[origin.codes[k]]);
    if (premiums[k]) seen.set(key, (seen.get(key) ?? new Set<number>()).add(premiums[k]));
    else if (premiums[k] === 0 && !seen.has(key)) seen.set(key, new Set());
  }
  const varying = draft.origins.filter((label) => (seen.get(labelKey(label))?.size ?? 0) > 1);
  if (varying.length)
    notes.warn(
      'premium-varies',
      `The premium of origin ${list(varying.map(({ text }) => text))} differs from row to row. The largest is used.`,
    );
  return draft.origins.map((label) => {
    const values = seen.get(labelKey(label));
    return values ? (values.size ? Math.max(...values) : 0) : null;
  });
}
