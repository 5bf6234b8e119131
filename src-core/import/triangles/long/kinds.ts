import { figure, list } from '../../../common/words';
import { currencyNamed } from '../../grid/currency';
import { cellText } from '../../grid/labels';
import { measureMentioned } from '../../grid/measures';
import type { Cell } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import type { Notes } from '../found';
import type { Coded, Store } from './store';

/** A column with more values than this describes claims: it does not sort amounts into kinds. */
const MOST_KINDS = 30;
/** The records that are searched for twins, about. */
const SEARCHED = 50_000;

function valuesOf(cells: readonly Cell[]): string[] {
  const values = new Set<string>();
  for (const cell of cells) {
    const text = cellText(cell);
    if (text && values.add(text).size > MOST_KINDS) return [];
  }
  return [...values];
}

const isIncidental = (heading: string): boolean => mentions(heading, 'incidental', 'claimNumber');

/** True if a column calls some rows payments and others reserves or incurred. */
export function mixesMeasures(heading: string, cells: readonly Cell[]): boolean {
  const measures = new Set(valuesOf(cells).map((text) => measureMentioned([text])));
  return measures.has('paid') && (measures.has('balance') || measures.has('incurred')) && !isIncidental(heading);
}

/** True if a column's words show that its values are kinds of amount: paid and reserved, or gross and net. */
export function namesAmounts({ column, cells }: Coded): boolean {
  const values = valuesOf(cells);
  const shares = (['gross', 'net', 'ceded'] as const).filter((share) =>
    values.some((text) => mentions(text, share) && !mentions(text, 'accepted')),
  );
  return (
    mixesMeasures(column.heading, cells) || (shares.length > 1 && values.length > 1 && !isIncidental(column.heading))
  );
}

export function namesCurrencies({ column, cells }: Coded): boolean {
  const values = valuesOf(cells);
  return (
    values.length > 0 &&
    (mentions(column.heading, 'currency') || (values.every(currencyNamed) && !isIncidental(column.heading)))
  );
}

/** True if the amounts of a listing show, in any language, that a column's values are kinds of amount. */
export function behavesAsAmounts(one: Coded, store: Store): boolean {
  if (one.cells.length < 2 || one.cells.length > MOST_KINDS || isIncidental(one.column.heading)) return false;
  return hasReleases(one, store) || hasTwins(one, store);
}

/** Reserves are set up and released again, so their movements largely cancel. Payments seldom do. */
function hasReleases({ cells, codes }: Coded, { length, numbers: [amounts] }: Store): boolean {
  const tallies = cells.map(() => ({ up: 0, down: 0, falls: 0, records: 0 }));
  for (let k = 0; k < length; k++) {
    const tally = tallies[codes[k]];
    tally.records++;
    if (amounts[k] > 0) tally.up += amounts[k];
    else if (amounts[k] < 0) [tally.down, tally.falls] = [tally.down - amounts[k], tally.falls + 1];
  }
  const common = tallies.filter(({ records }) => records >= length / 10);
  const cancelling = ({ up, down }: (typeof tallies)[number]): number => Math.min(up, down) / Math.max(up, down);
  return (
    common.some((tally) => cancelling(tally) > 0.25 && tally.falls >= Math.max(3, tally.records / 5)) &&
    common.some((tally) => cancelling(tally) < 0.05)
  );
}

/** Gross and net, or a payment and the reserve that it uses, give each event once under each of two values. */
function hasTwins({ cells, codes }: Coded, { length, coded: [origin, development] }: Store): boolean {
  const stride = Math.ceil(length / SEARCHED);
  const events = new Map<number, number>();
  let [records, distinct] = [0, 0];
  for (let k = 0; k < length; k++) {
    if (origin.codes[k] % stride) continue;
    const event = origin.codes[k] * development.cells.length + development.codes[k];
    const [seen, bit] = [events.get(event) ?? 0, 1 << codes[k]];
    records++;
    if (!(seen & bit)) distinct++;
    events.set(event, seen | bit);
  }
  // Where many rows share their dates anyway, a twin shows nothing.
  if (distinct < 0.9 * records) return false;
  const masks = [...events.values()];
  return cells.some((_, code) => {
    const own = masks.filter((mask) => mask & (1 << code));
    return (
      own.length >= Math.max(5, masks.length / 3) && own.filter((mask) => mask !== 1 << code).length >= 0.9 * own.length
    );
  });
}

/** Warns of each column that records are summed over, unless its heading shows it to be incidental. */
export function warnOfSums(columns: readonly Coded[], records: Int32Array, amounts: Float64Array, notes: Notes): void {
  for (const { column, cells, codes } of columns) {
    if (cells.length < 2 || cells.length > MOST_KINDS || isIncidental(column.heading)) continue;
    const sums = new Map<number, number>();
    for (const k of records) sums.set(codes[k], (sums.get(codes[k]) ?? 0) + (amounts[k] || 0));
    // A column with nearly a value a row names claims.
    if (sums.size < 2 || sums.size > Math.max(2, records.length / 3)) continue;
    const parts = [...sums]
      .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
      .map(([code, total]) => `${cellText(cells[code]) || '(blank)'} (${figure(total)})`);
    notes.warn(
      'summed-over',
      `The rows are summed over "${column.heading}": ${list(parts)}. If these are different kinds of amount, currencies or lines, keep them apart with --group "${column.heading}".`,
    );
  }
}
