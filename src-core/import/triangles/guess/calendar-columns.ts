import { indexLabel } from '../../grid/labels';
import { hasAmount, type Draft } from '../draft';

/**
 * The draft by age, if its numbered columns are calendar periods: each origin starts one column later than the last,
 * and the newest reaches the right edge. Development periods never look so.
 */
export function realignedByAge(draft: Draft): Draft | undefined {
  const { entries, columns } = draft;
  const startsLater = entries.every((row, r) => !row.slice(0, r).some(hasAmount));
  const starting = entries.map((row, r) => r < row.length && hasAmount(row[r]));
  const [older, newer] = [starting.slice(0, entries.length >> 1), starting.slice(entries.length >> 1)];
  const mostly = (flags: boolean[]): boolean => flags.filter(Boolean).length > flags.length / 2;
  if (entries.length < 3 || entries.length !== columns.length || !startsLater || !mostly(older) || !mostly(newer))
    return undefined;
  return {
    ...draft,
    columns: columns.map((_, j) => indexLabel(j + 1)),
    entries: entries.map((row, r) => row.map((_, j) => row[r + j] ?? null)),
  };
}
