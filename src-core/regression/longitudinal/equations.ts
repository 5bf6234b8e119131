import { sum } from '../../numerics/arrays';
import type { ArrowMatrix } from '../../numerics/arrow-matrix';
import { normalCdf, normalDensity } from '../../numerics/normal';
import type { Design } from './design';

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

  constructor(
    readonly design: Design,
    private readonly y: Float64Array,
    private readonly bandwidth: Float64Array,
    /** By observation, numbered from 0 with no gaps. */
    private readonly cluster: Int32Array,
    readonly level: number,
  ) {
    this.clusterSize = new Float64Array(cluster.reduce((most, i) => Math.max(most, i), 0) + 1);
    for (const i of cluster) this.clusterSize[i]++;
  }

  at(beta: Float64Array): Point {
    const { y, bandwidth, level } = this;
    const fitted = this.design.multiply(beta);
    const score = new Float64Array(y.length);
    const slope = new Float64Array(y.length);
    let loss = 0;
    for (let i = 0; i < y.length; i++) {
      if (y[i] === -Infinity) {
        score[i] = level - 1;
        loss += (1 - level) * fitted[i];
        continue;
      }
      const residual = y[i] - fitted[i];
      const z = residual / bandwidth[i];
      const density = Math.abs(z) > 9 ? 0 : normalDensity(z);
      score[i] = level - 1 + normalCdf(z, density);
      slope[i] = density / bandwidth[i];
      loss += residual * score[i] + bandwidth[i] * density;
    }
    return { beta, score, slope, loss };
  }

  /** The moment estimate of the scores' correlation within clusters, kept within [0, 0.95]. */
  rho({ score }: Point): number {
    const centre = sum(score) / score.length;
    const totals = new Float64Array(this.clusterSize.length);
    let squares = 0;
    for (let i = 0; i < score.length; i++) {
      totals[this.cluster[i]] += score[i] - centre;
      squares += (score[i] - centre) ** 2;
    }
    const pairs = sum(this.clusterSize.map((n) => n * (n - 1)));
    if (pairs === 0 || squares < 1e-16 * score.length) return 0;
    const products = sum(totals.map((total) => total * total)) - squares;
    return Math.min(MOST_RHO, Math.max(0, products / pairs / (squares / score.length)));
  }

  /** U = sum X_i' (I - c J) S_i. */
  value({ score }: Point, rho: number): Float64Array {
    if (rho === 0) return this.design.transposeMultiply(score);
    const totals = this.clusterTotals(score);
    const shrinkage = this.shrinkage(rho);
    return this.design.transposeMultiply(score.map((s, i) => s - shrinkage[this.cluster[i]] * totals[this.cluster[i]]));
  }

  /**
   * D = sum X_i' (I - c J) diag(slope) X_i, or its transpose. One extra unknown a cluster stands for
   * the c J term and keeps the matrix sparse. `damping` is added to every slope.
   */
  derivative({ slope }: Point, rho: number, damping = 0, transposed = false): ArrowMatrix {
    const { design, cluster } = this;
    const weight = damping === 0 ? slope : slope.map((value) => value + damping);
    if (rho === 0) return design.gram(weight);
    const shrinkage = this.shrinkage(rho);
    const matrix = design.gram(weight, shrinkage.length);
    shrinkage.forEach((c, i) => matrix.add(design.size + i, design.size + i, 1 / c));
    design.forEachEntry((i, column) => {
      matrix.add(column, design.size + cluster[i], transposed ? weight[i] : 1);
      matrix.add(design.size + cluster[i], column, transposed ? 1 : weight[i]);
    });
    return matrix;
  }

  /** The square roots of the diagonal of D^-1 (sum X_i' V_i^-1 X_i) D^-T; undefined if D is singular. */
  standardErrors(point: Point, rho: number): Float64Array | undefined {
    const { design, level } = this;
    const solve = this.derivative(point, rho, 0, true).factor();
    if (!solve) return undefined;
    const gram = design.gram(new Float64Array(this.y.length).fill(1));
    const shrinkage = this.shrinkage(rho);
    const counts = Array.from(shrinkage, () => new Float64Array(rho === 0 ? 0 : design.size));
    if (rho > 0) design.forEachEntry((i, column) => counts[this.cluster[i]][column]++);
    return new Float64Array(design.size).map((_, column) => {
      const g = solve(design.unit(column));
      let variance = gram.quadraticForm(g);
      counts.forEach((count, i) => {
        let total = 0;
        for (let j = 0; j < count.length; j++) total += count[j] * g[j];
        variance -= shrinkage[i] * total * total;
      });
      return Math.sqrt(level * (1 - level) * (1 - rho) * variance);
    });
  }

  private shrinkage(rho: number): Float64Array {
    return this.clusterSize.map((n) => rho / (1 - rho + n * rho));
  }

  private clusterTotals(values: Float64Array): Float64Array {
    const totals = new Float64Array(this.clusterSize.length);
    for (let i = 0; i < values.length; i++) totals[this.cluster[i]] += values[i];
    return totals;
  }
}
