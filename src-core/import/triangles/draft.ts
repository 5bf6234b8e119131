import type { Source } from '../../triangle/triangle';
import type { Label } from '../grid/labels';
import type { Entry } from '../grid/numbers';

/** A table of entries with its two axes in order, from a wide block or from one segment of a long table. */
export interface Draft {
  source: Source;
  origins: Label[];
  /** Ages if they are indices, valuation periods if not. */
  columns: Label[];
  entries: Entry[][];
  /** The cell behind an entry, for messages. */
  address(origin: number, column: number): string | undefined;
  isFormula?(origin: number, column: number): boolean;
  /** The words beside each axis, which may name its unit. */
  captions: { origin: string; development: string };
}

export function hasAmount(entry: Entry | undefined): boolean {
  return typeof entry === 'number' && entry !== 0;
}
