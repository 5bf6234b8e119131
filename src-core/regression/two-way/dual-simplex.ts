import { carve, type Graph, type Transportation } from './layout';

/** Ties can make the pivots cycle, so they stop at this many for each node. */
const PIVOTS_PER_NODE = 20;

/**
 * Restores the balance of an optimal flow after a small change of supplies, by the dual network simplex method.
 *
 * Edges strictly between their bounds have residual 0, so flow moves along a forest of them at no cost. Each imbalance
 * is passed to its tree's root, whatever the bounds. A pivot cuts an edge that has gone past its bound, shifts the
 * potentials of the subtree until an edge that can carry its imbalance has residual 0, and hangs it from that edge.
 * The residuals keep the signs that optimality needs throughout, so the pivots may stop at any point.
 */
export class DualSimplex {
  /** By node: its parent and the edge to it, or -1 at a root. */
  private readonly parent: Int32Array;
  private readonly via: Int32Array;
  /** By node: 1 in the tree that is being moved, 0 outside it. */
  private readonly inside: Int32Array;
  private readonly queue: Int32Array;
  /** By node: the nodes in its subtree, and its children that have not been counted yet. */
  private readonly size: Int32Array;
  private readonly waiting: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly state: Transportation,
  ) {
    const { nodes } = graph;
    const take = carve(6 * nodes);
    [this.size, this.waiting] = [take(nodes), take(nodes)];
    [this.parent, this.via, this.inside, this.queue] = [take(nodes), take(nodes), take(nodes), take(nodes)];
  }

  /** Leaves every flow within its bounds, and what it could not place in `excess`. */
  rebalance(): void {
    const { nodes } = this.graph;
    this.growForest();
    for (let i = nodes - 1; i >= 0; i--) if (this.parent[this.queue[i]] >= 0) this.passUp(this.queue[i]);
    for (let pivots = PIVOTS_PER_NODE * nodes; pivots > 0; pivots--) {
      const node = this.worstNode();
      if (node < 0) return;
      const above = this.parent[node];
      if (above >= 0) {
        this.clip(this.via[node]);
        this.parent[node] = -1;
        this.passToRoot(above);
      }
      if (!this.rehang(node)) break;
    }
    for (let v = 0; v < nodes; v++) if (this.parent[v] >= 0) this.clip(this.via[v]);
  }

  /** Breadth first, which leaves each node after its parent in `queue`. */
  private growForest(): void {
    const { rows, nodes, start, incident, tail, head } = this.graph;
    const { capacity, flow } = this.state;
    const { parent, via, queue } = this;
    const unseen = -2;
    parent.fill(unseen);
    let size = 0;
    for (let root = 0; root < nodes; root++) {
      if (parent[root] !== unseen) continue;
      parent[root] = -1;
      queue[size++] = root;
      for (let next = size - 1; next < size; next++) {
        const v = queue[next];
        for (let i = start[v], end = start[v + 1]; i < end; i++) {
          const edge = incident[i];
          if (flow[edge] === 0 || flow[edge] === capacity) continue;
          const w = v < rows ? head[edge] : tail[edge];
          if (parent[w] !== unseen) continue;
          parent[w] = v;
          via[w] = edge;
          queue[size++] = w;
        }
      }
    }
  }

  /**
   * A root with an imbalance, or a node whose edge is past a bound; -1 if all is well. It takes the steepest edge, the
   * largest amount^2 / subtree size, which needs fewer pivots than the largest amount and moves smaller trees.
   */
  private worstNode(): number {
    const { capacity, flow, excess } = this.state;
    const { parent, via, waiting, size } = this;
    waiting.fill(0);
    size.fill(1);
    for (let v = 0; v < parent.length; v++) if (parent[v] >= 0) waiting[parent[v]]++;
    let worst = -1;
    let steepest = 0;
    for (let leaf = 0; leaf < parent.length; leaf++) {
      // A node's size is known once none of its children is waiting.
      for (let v = leaf; v >= 0 && waiting[v] === 0; v = parent[v]) {
        waiting[v] = -1;
        const amount = parent[v] < 0 ? Math.abs(excess[v]) : Math.max(0, -flow[via[v]], flow[via[v]] - capacity);
        if (amount * amount > steepest * size[v]) {
          steepest = (amount * amount) / size[v];
          worst = v;
        }
        if (parent[v] < 0) break;
        size[parent[v]] += size[v];
        waiting[parent[v]]--;
      }
    }
    return worst;
  }

  /** Joins the tree of `root` to another by the cheapest edge that can carry its imbalance. False if there is none. */
  private rehang(root: number): boolean {
    const { rows, nodes, start, incident, tail, head, y } = this.graph;
    const { capacity, flow, potential, excess } = this.state;
    const { parent, via, inside } = this;
    const surplus = excess[root] > 0;
    // The edges that cross are found from the side with fewer edges.
    const side = 2 * this.markTree(root) <= incident.length ? 1 : 0;
    const outward = surplus === (side === 1);
    let entering = -1;
    let shortest = Infinity;
    for (let v = 0; v < nodes; v++) {
      if (inside[v] !== side) continue;
      const raises = outward === v < rows;
      const full = raises ? capacity : 0;
      const other = v < rows ? head : tail;
      for (let i = start[v], end = start[v + 1]; i < end; i++) {
        const edge = incident[i];
        if (flow[edge] === full || inside[other[edge]] === side) continue;
        const residual = y[edge] - potential[tail[edge]] + potential[head[edge]];
        const length = raises ? -residual : residual;
        if (length >= shortest) continue;
        shortest = length;
        entering = edge;
      }
    }
    if (entering < 0) return false;
    // Rounding can make a length of 0 a little negative.
    const shift = (surplus ? -1 : 1) * Math.max(0, shortest);
    for (let v = 0; v < nodes; v++) if (inside[v] === 1) potential[v] += shift;

    // The path from the entering edge to the old root is turned round.
    let v = inside[tail[entering]] === 1 ? tail[entering] : head[entering];
    let above = tail[entering] + head[entering] - v;
    for (let edge = entering; v >= 0;) {
      const next = parent[v];
      const nextEdge = via[v];
      parent[v] = above;
      via[v] = edge;
      above = v;
      edge = nextEdge;
      v = next;
    }
    this.passToRoot(root);
    return true;
  }

  /** Sets `inside`, and returns the sum of the tree's degrees. */
  private markTree(root: number): number {
    const { nodes, start } = this.graph;
    const { parent, inside } = this;
    for (let v = 0; v < nodes; v++) inside[v] = parent[v] < 0 ? Number(v === root) : -1;
    let degrees = 0;
    for (let v = 0; v < nodes; v++) {
      let known = v;
      while (inside[known] < 0) known = parent[known];
      for (let w = v; w !== known; w = parent[w]) inside[w] = inside[known];
      if (inside[v] === 1) degrees += start[v + 1] - start[v];
    }
    return degrees;
  }

  private passToRoot(node: number): void {
    for (let v = node; this.parent[v] >= 0; v = this.parent[v]) this.passUp(v);
  }

  private passUp(node: number): void {
    const { excess } = this.state;
    this.send(this.via[node], node < this.graph.rows ? excess[node] : -excess[node]);
  }

  private clip(edge: number): void {
    const { capacity, flow } = this.state;
    this.send(edge, Math.max(0, Math.min(capacity, flow[edge])) - flow[edge]);
  }

  private send(edge: number, amount: number): void {
    const { flow, excess } = this.state;
    flow[edge] += amount;
    excess[this.graph.tail[edge]] -= amount;
    excess[this.graph.head[edge]] += amount;
  }
}
