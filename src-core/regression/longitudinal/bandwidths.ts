import { largestMagnitude, mean, median } from '../../numerics/arrays';
import { Design, type PanelData } from './design';

export interface Bandwidths {
  /** The robust scale of the least-squares residuals, in the units of the response. */
  scale: number;
  /** `mean`: over half of the residuals are 0, so their mean size stands in. `none`: all are 0. */
  scaleFrom: 'median' | 'mean' | 'none';
  /** By observation, as a multiple of the scale. */
  relative: Float64Array;
}

/**
 * Induced smoothing with the fixed covariance (pi / 2) scale^2 (X'X)^-1. From least squares on the
 * uncensored observations, with residuals u and leverages h: scale = 1.4826 median |u / sqrt(1 - h)|
 * over h < 1, and each bandwidth is scale sqrt(pi h / 2).
 */
export function bandwidths(data: PanelData): Bandwidths {
  const observations = data.cluster.map((_, k) => k).filter((k) => data.y[k] > -Infinity);
  const design = new Design(data, observations);
  const y = data.y.filter((value) => value > -Infinity);
  const { solve } = design.gram(new Float64Array(y.length).fill(1)).factorSemiDefinite();
  const fitted = design.multiply(solve(design.transposeMultiply(y)));

  const members: number[][] = Array.from({ length: design.size }, () => []);
  design.forEachEntry((i, column) => members[column].push(i));
  const leverage = new Float64Array(y.length);
  members.forEach((inColumn, column) => {
    const inverseColumn = solve(design.unit(column));
    data.factors.forEach(({ level }, f) => {
      const columnOf = design.columnOf[f];
      for (const i of inColumn) {
        const other = columnOf[level[observations[i]]];
        if (other < design.size) leverage[i] += inverseColumn[other];
      }
    });
  });

  const relative = new Float64Array(data.y.length).fill(1);
  const sizes: number[] = [];
  leverage.forEach((h, i) => {
    relative[observations[i]] = Math.sqrt((Math.PI * h) / 2);
    if (h < 1 - 1e-8) sizes.push(Math.abs(y[i] - fitted[i]) / Math.sqrt(1 - h));
  });

  const rounding = 1e-10 * largestMagnitude(y);
  const middle = median(sizes);
  if (middle > rounding) return { scale: 1.4826 * middle, scaleFrom: 'median', relative };
  if (mean(sizes) > rounding) return { scale: Math.sqrt(Math.PI / 2) * mean(sizes), scaleFrom: 'mean', relative };
  return { scale: 0, scaleFrom: 'none', relative };
}
