import { minimiseUnderDifferences, type Difference } from '../../numerics/difference-qp';
import { DisjointSets } from '../../numerics/disjoint-sets';
import type { Graph, Transportation } from './layout';

/**
 * Every optimal fit, described from one optimal dual solution. An edge whose flow lies strictly
 * between its bounds has residual 0 in all of them, so such edges tie nodes into rigid groups. Each
 * group can shift by t, as far as the other edges' residuals keep their sign.
 */
export class OptimalSet {
  private readonly group: number[];
  private readonly size: number;
  /** A copy, since the solver goes on to other levels. */
  private readonly potential: number[];
  /** [a * size + b]: the most that t[a] - t[b] can be, by one edge. */
  private readonly slack: Float64Array;

  constructor(
    private readonly graph: Graph,
    { flow, capacity, potential }: Transportation,
  ) {
    this.potential = new Array<number>(graph.nodes);
    for (let v = 0; v < graph.nodes; v++) this.potential[v] = potential[v];
    const sets = new DisjointSets(graph.nodes);
    for (let k = 0; k < flow.length; k++) {
      if (flow[k] > 0 && flow[k] < capacity) sets.join(graph.tail[k], graph.head[k]);
    }
    ({ label: this.group, count: this.size } = sets.labels());
    const { size } = this;
    const slack = (this.slack = new Float64Array(size * size).fill(Infinity));
    for (let a = 0; a < size; a++) slack[a * size + a] = 0;
    if (size === 1) return;
    this.forEachLink((a, b, residual, k) => {
      const at = flow[k] === 0 ? b * size + a : a * size + b;
      slack[at] = Math.min(slack[at], Math.max(0, flow[k] === 0 ? -residual : residual));
    });
  }

  /** The potentials of the optimal fit with the smallest sum of squared residuals. */
  leastSquares(tolerance: number): number[] {
    const { size, slack, group } = this;
    if (size === 1) return this.potential;
    const laplacian = new Float64Array(size * size);
    const pull = new Float64Array(size);
    this.forEachLink((a, b, residual) => {
      laplacian[a * size + a]++;
      laplacian[b * size + b]++;
      laplacian[a * size + b]--;
      laplacian[b * size + a]--;
      pull[a] += residual;
      pull[b] -= residual;
    });
    const bounds: Difference[] = [];
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) {
        const bound = slack[from * size + to];
        if (from !== to && bound < Infinity) bounds.push({ from, to, bound });
      }
    }
    const shift = minimiseUnderDifferences(laplacian, pull, bounds, tolerance);
    return this.potential.map((value, v) => value + shift[group[v]]);
  }

  /**
   * Gives the highest value of potential[v] - potential[w] among all optimal fits, which may be Infinity.
   * The function does not hold on to the graph, so that many fits can be kept.
   */
  highest(): (v: number, w: number) => number {
    const { slack, size, group, potential } = this;
    let closure: Float64Array | undefined;
    return (v, w) => potential[v] - potential[w] + (closure ??= shortestPaths(slack, size))[group[v] * size + group[w]];
  }

  private forEachLink(visit: (a: number, b: number, residual: number, edge: number) => void): void {
    const { tail, head, y } = this.graph;
    const { potential } = this;
    for (let k = 0; k < y.length; k++) {
      const a = this.group[tail[k]];
      const b = this.group[head[k]];
      if (a !== b) visit(a, b, y[k] - potential[tail[k]] + potential[head[k]], k);
    }
  }
}

/** Floyd and Warshall's closure, in place. */
function shortestPaths(length: Float64Array, n: number): Float64Array {
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      const first = length[i * n + k];
      if (first === Infinity) continue;
      for (let j = 0; j < n; j++) {
        const through = first + length[k * n + j];
        if (through < length[i * n + j]) length[i * n + j] = through;
      }
    }
  }
  return length;
}
