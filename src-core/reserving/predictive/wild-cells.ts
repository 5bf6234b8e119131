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
const NEIGHBOURS = 3;

/** Fits the median of log |increment| on origin and development effects, and looks at what lies far above it. */
export function wildCells(increments: Rows, width: number, volume: readonly number[]): WildCell[] {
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
  const residuals = increments.map((): number[] => []);
  for (const { r, j, size } of cells) residuals[r].push(Math.log(size) - fit.predict(r, j));
  // An origin with an even number of cells fits equally well anywhere between its two middle ones, so a wild cell
  // could take half of it along. The volume, and the origins just before, say which end to believe.
  const shifts = residuals.map((own, r) => {
    const before = cells.filter((cell) => cell.r < r && cell.r >= r - NEIGHBOURS && volume[cell.r] > 0);
    if (own.length === 0 || before.length === 0 || !(volume[r] > 0)) return 0;
    const gap = median(
      before.map(({ r: other, j }) => fit.predict(other, j) - fit.predict(r, j) - Math.log(volume[other])),
    );
    own.sort((a, b) => a - b);
    return Math.min(own[own.length >> 1], Math.max(own[(own.length - 1) >> 1], gap + Math.log(volume[r]))) || 0;
  });
  const fitted = cells.map(({ r, j }) => Math.exp(fit.predict(r, j) + shifts[r]));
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
