import { lazy } from '../../common/problems';
import { cumulative, incremental } from '../../triangle/basis';
import { describeSource } from '../../triangle/triangle';
import { contains } from '../grid/address';
import { entryOf } from '../grid/numbers';
import type { Book, Sheet } from '../grid/sheet';
import type { Findings, Found, Skipped } from './found';

/** Fewer amounts than this could agree by chance. */
const LEAST_AMOUNTS = 6;

const rounded = (value: number): number => Number(value.toPrecision(9));

/**
 * The blocks that were passed over, with `fault` kept only for those that may hold business that would otherwise be
 * missing. One on a hidden sheet does not, nor a working copy whose every amount is in a triangle that was read.
 */
export function withSpareFaults({ found, skipped, tables }: Findings, { sheets }: Book): Skipped[] {
  const known = lazy(() => found.map((one) => ({ one, amounts: amountsOf(one) })));
  return skipped.map((item) => {
    const sheet = sheets.find(({ name }) => name === item.source.sheet);
    if (!item.fault || !sheet || sheet.stream) return item;
    const others = found.filter(({ region, hidden }) => region !== item.region && !hidden);
    if (others.length === 0) return item;
    if (sheet.hidden) return { ...item, fault: false, message: `${item.message} Its sheet is hidden.` };
    const own = amountsIn(sheet, item, tables.find(({ region }) => region === item.region)?.amountsIn);
    const original =
      own && known().find(({ one, amounts }) => others.includes(one) && own.every((value) => amounts.has(value)));
    if (!original) return item;
    const message = `${item.message} It is passed over, since all its amounts are in ${describeSource(original.one.source)}.`;
    return { ...item, fault: false, message };
  });
}

function amountsOf({ triangle, square = [] }: Found): Set<number> {
  const rows = [...triangle.values, ...cumulative(triangle), ...incremental(triangle), ...square];
  return new Set(rows.flat().map((value) => rounded(value ?? 0)));
}

/** Undefined if the block has too few amounts to be known by them, or so many broken cells that they may be new data. */
function amountsIn({ rows }: Sheet, { area }: Skipped, columns: readonly number[] | undefined): number[] | undefined {
  const entries = rows
    .slice(area.top, area.bottom + 1)
    .flatMap((row) => row?.filter((_, c) => contains(area, area.top, c) && (columns?.includes(c) ?? true)) ?? [])
    .map((cell) => entryOf(cell, 'point'));
  const amounts = new Set(
    entries
      .filter((entry) => typeof entry === 'number')
      .filter(Boolean)
      .map(rounded),
  );
  const broken = entries.filter((entry) => typeof entry === 'object' && entry !== null).length;
  return amounts.size >= LEAST_AMOUNTS && broken <= 2 ? [...amounts] : undefined;
}
