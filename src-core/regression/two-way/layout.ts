/**
 * Observations classified by row and column. A response of -Infinity is censored: it is known only
 * to lie below any fit, as the logarithm of a zero or negative amount does.
 */
export interface TwoWayData {
  rows: number;
  columns: number;
  row: Int32Array;
  column: Int32Array;
  y: Float64Array;
}

/** The uncensored observations as a bipartite graph. Rows are nodes 0..rows-1 and columns follow. */
export interface Graph {
  rows: number;
  nodes: number;
  /** By edge: its row node, column node and response. */
  tail: Int32Array;
  head: Int32Array;
  y: Float64Array;
  /** The edges at node v are incident[start[v]] to incident[start[v + 1] - 1]. */
  start: Int32Array;
  incident: Int32Array;
  /** By node: its observations, the censored ones included. */
  observations: Int32Array;
}

/** Hands out parts of one buffer. For a small triangle, allocating buffers costs more than the fit. */
export function carve(total: number): (length: number) => Int32Array {
  const buffer = new ArrayBuffer(4 * total);
  let used = 0;
  return (length) => new Int32Array(buffer, 4 * ((used += length) - length), length);
}

/** The graph of the observations whose row and column are both outside `dropped` (flags by node). */
export function buildGraph(data: TwoWayData, dropped: Uint8Array): Graph {
  const { rows } = data;
  const nodes = rows + data.columns;
  const most = data.y.length;
  const take = carve(3 * nodes + 1 + 4 * most);
  const [observations, start, tail, head] = [take(nodes), take(nodes + 1), take(most), take(most)];
  const y = new Float64Array(most);
  let edges = 0;
  for (let k = 0; k < data.y.length; k++) {
    const row = data.row[k];
    const column = rows + data.column[k];
    if (dropped[row] || dropped[column]) continue;
    observations[row]++;
    observations[column]++;
    if (data.y[k] === -Infinity) continue;
    start[row + 1]++;
    start[column + 1]++;
    tail[edges] = row;
    head[edges] = column;
    y[edges++] = data.y[k];
  }
  for (let v = 0; v < nodes; v++) start[v + 1] += start[v];
  const [next, incident] = [take(nodes), take(2 * edges)];
  for (let v = 0; v < nodes; v++) next[v] = start[v];
  for (let k = 0; k < edges; k++) {
    incident[next[tail[k]]++] = k;
    incident[next[head[k]]++] = k;
  }
  return {
    rows,
    nodes,
    tail: tail.subarray(0, edges),
    head: head.subarray(0, edges),
    y: y.subarray(0, edges),
    start,
    incident,
    observations,
  };
}

export function degree(graph: Graph, node: number): number {
  return graph.start[node + 1] - graph.start[node];
}

/** Flows run from rows to columns. They are whole numbers, so their bounds are tested exactly. */
export interface Transportation {
  capacity: number;
  flow: Float64Array;
  /** The fit of an edge is potential[tail] - potential[head]. */
  potential: Float64Array;
  /** Flow that could not be placed: all 0 exactly when the problem is feasible. */
  excess: Float64Array;
}
