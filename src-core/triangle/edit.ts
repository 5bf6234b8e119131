import { onBasis } from './basis';
import { checked, type Basis, type Triangle } from './triangle';

/** A new value for a cell on or before the latest diagonal. */
export interface CellEdit {
  origin: number;
  development: number;
  value: number | null;
}

/** Applies edits made on `basis`: a changed increment moves every later running total, and a changed total does not. */
export function withEdits(given: Triangle, basis: Basis, edits: readonly CellEdit[]): Triangle {
  const triangle = onBasis(given, basis);
  const values = triangle.values.map((row) => row.slice());
  for (const { origin, development, value } of edits)
    if (development < values[origin].length) values[origin][development] = value;
  return checked({ ...triangle, values });
}
