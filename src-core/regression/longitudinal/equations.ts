import { sum } from '../../numerics/arrays';
import type { ArrowMatrix } from '../../numerics/arrow-matrix';
import { normalLaws } from '../../numerics/normal-table';
import { totalsBy, type Design, type Sorting } from './design';

/** The smoothed scores and their slopes at one value of the coefficients. */
export interface Point {
  beta: Float64Array;
  /** S = q - 1 + Phi(e / s). */
  score: Float64Array;
  /** phi(e / s) / s. */
  slope: Float64Array;
  /** The convex sum of e S + s phi(e / s), whose gradient is -X'S. */
  loss: number;
}

const MOST_RHO = 0.95;

/**
 * The estimating equations under exchangeable correlation. Up to the factor 1 / (q (1 - q) (1 - rho)),
 * a cluster's inverse covariance is I - c J with c = rho / (1 - rho + n rho), so it is never formed.
 */
export class Equations {
  private readonly clusterSize: Float64Array;
  private readonly ones: Float64Array;
  /** Each cluster as the unknown that stands for it, after the design's own. */
  private readonly border: Sorting;
  private knownCounts?: { column: number; cluster: number; count: number }[];

  constructor(
    readonly design: Design,
    private readonly y: Float64Array,
    private readonly bandwidth: Float64Array,
    /** By observation, numbered from 0 with no gaps. */
    private readonly cluster: Int32Array,
    readonly level: number,
  ) {
    let clusters = 0;
    for (let i = 0; i < cluster.length; i++) if (cluster[i] >= clusters) clusters = cluster[i] + 1;
    this.ones = new Float64Array(y.length).fill(1);
    this.clusterSize = totalsBy(cluster, clusters, this.ones);
    this.border = { level: cluster, column: new Int32Array(clusters).map((_, i) => design.size + i) };
  }

  at(beta: Float64Array): Point {
    const { y, bandwidth, level } = this;
    const fitted = this.design.multiply(beta);
    const score = new Float64Array(y.length);
    const slope = new Float64Array(y.length);
    for (let i = 0; i < y.length; i++) score[i] = (y[i] - fitted[i]) / bandwidth[i];
    normalLaws(score, slope);
    let loss = 0;
    for (let i = 0; i < y.length; i++) {
      score[i] += level - 1;
      loss += ((y[i] === -Infinity ? 0 : y[i]) - fitted[i]) * score[i] + bandwidth[i] * slope[i];
      slope[i] /= bandwidth[i];
    }
    return { beta, score, slope, loss };
  }

  /** The moment estimate of the scores' correlation within clusters, kept within [0, 0.95]. */
  rho({ score }: Point): number {
    const { clusterSize } = this;
    const totals = this.clusterTotals(score);
    const centre = sum(totals) / score.length;
    let squares = 0;
    for (let i = 0; i < score.length; i++) squares += (score[i] - centre) * (score[i] - centre);
    const pairs = sum(clusterSize.map((n) => n * (n - 1)));
    if (pairs === 0 || squares < 1e-16 * score.length) return 0;
    const products = sum(totals.map((total, i) => (total - clusterSize[i] * centre) ** 2)) - squares;
    return Math.min(MOST_RHO, Math.max(0, products / pairs / (squares / score.length)));
  }

  /** U = sum X_i' (I - c J) S_i. */
  value({ score }: Point, rho: number): Float64Array {
    const value = this.design.transposeMultiply(score);
    if (rho === 0) return value;
    const totals = this.clusterTotals(score);
    const pulls = this.shrinkage(rho).map((c, i) => c * totals[i]);
    for (const { column, cluster, count } of this.counts()) value[column] -= count * pulls[cluster];
    return value;
  }

  /**
   * D = sum X_i' (I - c J) diag(slope) X_i, or its transpose. One extra unknown a cluster stands for
   * the c J term and keeps the matrix sparse. `damping` is added to every slope.
   */
  derivative({ slope }: Point, rho: number, damping = 0, transposed = false): ArrowMatrix {
    const { design } = this;
    const weight = new Float64Array(slope.length);
    for (let i = 0; i < slope.length; i++) weight[i] = slope[i] + damping;
    if (rho === 0) return design.gram(weight);
    const shrinkage = this.shrinkage(rho);
    const matrix = design.gram(weight, shrinkage.length);
    const add = (a: number, b: number, value: number): void =>
      transposed ? matrix.add(b, a, value) : matrix.add(a, b, value);
    shrinkage.forEach((c, i) => add(design.size + i, design.size + i, 1 / c));
    for (const { column, cluster, count } of this.counts()) add(column, design.size + cluster, count);
    design.forEachCrossTotal(this.border, weight, (column, unknown, total) => add(unknown, column, total));
    return matrix;
  }

  /** The square roots of the diagonal of D^-1 (sum X_i' V_i^-1 X_i) D^-T; undefined if D is singular. */
  standardErrors(point: Point, rho: number): Float64Array | undefined {
    const { design, level } = this;
    const solve = this.derivative(point, rho, 0, true).factor();
    if (!solve) return undefined;
    const gram = design.gram(this.ones);
    const shrinkage = this.shrinkage(rho);
    return new Float64Array(design.size).map((_, own) => {
      const g = solve(design.unit(own));
      const totals = new Float64Array(shrinkage.length);
      if (rho > 0) for (const { column, cluster, count } of this.counts()) totals[cluster] += count * g[column];
      const variance = gram.quadraticForm(g) - sum(totals.map((total, i) => shrinkage[i] * total * total));
      return Math.sqrt(level * (1 - level) * (1 - rho) * variance);
    });
  }

  private shrinkage(rho: number): Float64Array {
    return this.clusterSize.map((n) => rho / (1 - rho + n * rho));
  }

  /** How many observations each column has in each cluster. */
  private counts(): NonNullable<Equations['knownCounts']> {
    if (this.knownCounts) return this.knownCounts;
    const counts: Equations['knownCounts'] = (this.knownCounts = []);
    this.design.forEachCrossTotal(this.border, this.ones, (column, unknown, count) =>
      counts.push({ column, cluster: unknown - this.design.size, count }),
    );
    return counts;
  }

  private clusterTotals(values: Float64Array): Float64Array {
    return totalsBy(this.cluster, this.clusterSize.length, values);
  }
}
