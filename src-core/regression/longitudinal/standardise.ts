import type { Bandwidths } from './bandwidths';
import { Design, type PanelData } from './design';

/** Some observations, ready for a fit at any level. It solves for the move from least squares, in units of the scale. */
export interface Standardised {
  design: Design;
  /** The least-squares coefficients. */
  origin: Float64Array;
  residual: Float64Array;
  bandwidth: Float64Array;
  /** Numbered from 0 with no gaps. */
  cluster: Int32Array;
  /** The design before dependent columns were omitted, and the directions that its data leave free. */
  full: Design;
  free: Float64Array[];
}

export function standardise(data: PanelData, { scale, relative }: Bandwidths, kept: Int32Array): Standardised {
  const [uncensored, y, bandwidth] = [0, 1, 2].map(() => new Float64Array(kept.length));
  const cluster = new Int32Array(kept.length);
  const clusters = new Map<number, number>();
  for (let i = 0; i < kept.length; i++) {
    const k = kept[i];
    if (data.y[k] > -Infinity) {
      uncensored[i] = 1;
      y[i] = data.y[k];
    }
    bandwidth[i] = relative[k];
    cluster[i] = clusters.get(data.cluster[k]) ?? clusters.set(data.cluster[k], clusters.size).size - 1;
  }
  const full = new Design(data, kept);
  const { solve, dependent } = full.gram(uncensored).factorSemiDefinite();
  const free = dependent.map((column) => {
    const direction = solve(full.transposeMultiply(full.multiply(full.unit(column)).map((x, i) => x * uncensored[i])));
    direction[column] = -1;
    return direction;
  });
  const origin = solve(full.transposeMultiply(y)).filter((_, column) => !dependent.includes(column));
  const design = dependent.length ? new Design(data, kept, new Set(dependent)) : full;
  const residual = design
    .multiply(origin)
    .map((fit, i) => (!uncensored[i] ? -Infinity : scale > 0 ? (y[i] - fit) / scale : 0));
  return { design, origin, residual, bandwidth, cluster, full, free };
}

const known = new WeakMap<Bandwidths, Standardised>();

/** All the observations, which is the same at every level. */
export function standardiseAll(data: PanelData, smoothing: Bandwidths): Standardised {
  const result =
    known.get(smoothing) ??
    standardise(
      data,
      smoothing,
      data.cluster.map((_, k) => k),
    );
  known.set(smoothing, result);
  return result;
}
