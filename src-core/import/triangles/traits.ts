import { list } from '../../common/words';
import { currencyOfAmount } from '../grid/currency';
import { cellKey, type Cell, type Sheet } from '../grid/sheet';
import type { Found, Notes } from './found';

export type Traits = Pick<Found, 'currency' | 'formulas'>;

/** The currency that a cell's format or text shows. */
export function currencyAt({ currencies }: Sheet, cell: Cell, row: number, column: number): string | undefined {
  return typeof cell === 'string' ? currencyOfAmount(cell) : currencies?.get(cellKey(row, column));
}

/** What the cells at these places show besides their values. Warns if they are in several currencies. */
export function traitsOf(
  { formulas }: Sheet,
  places: { count: number; key(k: number): number; currency(k: number): string | undefined },
  notes: Notes,
): Traits {
  const currencies = new Set<string>();
  let computed = 0;
  for (let k = 0; k < places.count; k++) {
    const currency = places.currency(k);
    if (currency) currencies.add(currency);
    if (formulas?.has(places.key(k))) computed++;
  }
  if (currencies.size > 1)
    notes.warn(
      'mixed-currencies',
      `Its cells are marked as ${list([...currencies])}, but are taken as one currency. Convert them, or keep them apart.`,
    );
  return {
    formulas: places.count && computed / places.count,
    ...(currencies.size === 1 && { currency: [...currencies][0] }),
  };
}
