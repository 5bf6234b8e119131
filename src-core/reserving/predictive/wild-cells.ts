import { median, sum } from '../../numerics/arrays';
import { fitTwoWayQuantile } from '../../regression/two-way/fit';
import type { Rows } from '../../triangle/triangle';

/** A cell so far above the median fit that it says little about the size of its origin. */
export interface WildCell {
  origin: number;
  development: number;
  /** The median fit there, and the largest amount that would not have been wild. */
  usual: number;
  bound: number;
}

/** Wild is this many robust standard deviations, at least this multiple of the fit, and this share of the origin. */
const WILD = { deviations: 4, multiple: 3, share: 0.1 };

/** Fits the median of log |increment| on origin and development effects, and looks at what lies far above it. */
export function wildCells(increments: Rows, width: number): WildCell[] {
  const cells = increments.flatMap((row, r) =>
    row.flatMap((value, j) => (value ? [{ r, j, size: Math.abs(value) }] : [])),
  );
  if (cells.length === 0) return [];
  const fit = fitTwoWayQuantile(
    {
      rows: increments.length,
      columns: width,
      row: Int32Array.from(cells, ({ r }) => r),
      column: Int32Array.from(cells, ({ j }) => j),
      y: Float64Array.from(cells, ({ size }) => Math.log(size)),
    },
    0.5,
  );
  const fitted = cells.map(({ r, j }) => Math.exp(fit.predict(r, j)));
  const byColumn = Array.from({ length: width }, (): number[] => []);
  const byOrigin = increments.map((): number[] => []);
  cells.forEach(({ r, j, size }, k) => {
    // The fit passes through as many cells as it has parameters, and those show no spread.
    if (Math.abs(Math.log(size / fitted[k])) > 1e-9) byColumn[j].push(Math.abs(Math.log(size / fitted[k])));
    byOrigin[r].push(fitted[k]);
  });
  const limits = byColumn.map((_, j) => {
    let near: number[] = [];
    for (let reach = 1; near.length < 12 && reach <= width; reach++)
      near = byColumn.slice(Math.max(0, j - reach), j + reach + 1).flat();
    return Math.max(WILD.multiple, near.length ? Math.exp(WILD.deviations * 1.4826 * median(near)) : Infinity);
  });
  const totals = byOrigin.map(sum);
  return cells.flatMap(({ r, j, size }, k) => {
    const bound = Math.max(fitted[k] * limits[j], fitted[k] + WILD.share * totals[r]);
    return size > bound ? [{ origin: r, development: j, usual: fitted[k], bound }] : [];
  });
}
