import { InputError } from '../common/problems';
import type { Basis, Rows, Triangle } from './triangle';

/** Running totals. After a missing increment the total is unknown. */
export function cumulative({ basis, values }: Triangle): Rows {
  if (basis === 'cumulative') return values;
  return values.map((row) => {
    let total: number | null = 0;
    let size = 0;
    return row.map((value) => {
      if (total === null || value === null) return (total = null);
      size = Math.max(size, Math.abs(value));
      return (total = withoutDust(total + value, size));
    });
  });
}

/** Increments. A missing running total leaves the increments on both sides of it unknown. */
export function incremental({ basis, values }: Triangle): Rows {
  if (basis === 'incremental') return values;
  return values.map((row) =>
    row.map((value, j) => {
      const before = j === 0 ? 0 : row[j - 1];
      return value === null || before === null ? null : withoutDust(value - before, value);
    }),
  );
}

/** Rounding must not turn a zero into a tiny amount: its logarithm would pass for an observation. */
export function withoutDust(value: number, size: number): number {
  return Math.abs(value) <= 1e-14 * Math.abs(size) ? 0 : value;
}

export function rowsOn(triangle: Triangle, basis: Basis): Rows {
  return basis === 'cumulative' ? cumulative(triangle) : incremental(triangle);
}

/** How many of the row's development periods have run, up to its last observed cell. */
export function observedLength(row: readonly (number | null)[]): number {
  return row.findLastIndex((value) => value !== null) + 1;
}

/** Each origin's cumulative amount at its last observed cell; null where that is unknown. */
export function latest(triangle: Triangle): (number | null)[] {
  return cumulative(triangle).map((row, r) => row[observedLength(triangle.values[r]) - 1] ?? null);
}

/** The sum, or null if a term is unknown. */
export function knownTotal(values: readonly (number | null)[]): number | null {
  return values.reduce((total, value) => (total === null || value === null ? null : total + value), 0);
}

/** The same triangle held on another basis. Refused where missing cells would make it lose an amount. */
export function onBasis(triangle: Triangle, basis: Basis): Triangle {
  const converted = { ...triangle, basis, values: rowsOn(triangle, basis) };
  const back = rowsOn(converted, triangle.basis);
  const r = triangle.values.findIndex((row, origin) =>
    row.some((value, j) => value !== null && back[origin][j] === null),
  );
  if (r < 0) return converted;
  throw new InputError(
    'missing-cell',
    `${triangle.name} cannot be made ${basis} without loss: origin ${triangle.origins[r]} has a missing cell.`,
  );
}
