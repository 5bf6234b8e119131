import { onBasis } from './basis';
import { checked, type Basis, type Triangle } from './triangle';

/** A new value for a cell on or before the latest diagonal, or for an origin's premium. */
export interface CellEdit {
  origin: number;
  development: number | 'premium';
  value: number | null;
}

/** Applies edits made on `basis`: a changed increment moves every later running total, and a changed total does not. */
export function withEdits(given: Triangle, basis: Basis, edits: readonly CellEdit[]): Triangle {
  const triangle = edits.some(({ development }) => development !== 'premium') ? onBasis(given, basis) : given;
  const values = triangle.values.map((row) => row.slice());
  const premiums = triangle.premiums?.slice() ?? triangle.origins.map(() => null);
  for (const { origin, development, value } of edits) {
    if (development === 'premium') premiums[origin] = value;
    else if (development < values[origin].length) values[origin][development] = value;
  }
  return checked({
    ...triangle,
    values,
    premiums: premiums.some((premium) => premium !== null) ? premiums : undefined,
  });
}
