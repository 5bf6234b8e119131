import { largestMagnitude } from '../../numerics/arrays';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { checkLoss } from '../check-loss';
import { boundedSolver, solveBounded, type BoundedProgramme } from './bounded-programme';
import { degree, type Graph, type TwoWayData } from './layout';
import { OptimalSet } from './optimal-set';

/** `vanishing`: pushed to minus infinity. `empty`: no observation left to estimate it from. */
export type EffectState = 'estimated' | 'vanishing' | 'empty';

export interface TwoWayEffects {
  rowState(row: number): EffectState;
  columnState(column: number): EffectState;
  /** The canonical fit; NaN where the observations kept do not link the row with the column. */
  predict(row: number, column: number): number;
  /** The extremes among all optimal fits, where `predict` gives a number. They may be infinite. */
  lowest(row: number, column: number): number;
  highest(row: number, column: number): number;
}

export interface TwoWayFit extends TwoWayEffects {
  /** The check loss, with (1 - q) times the fit for each censored observation that was kept. */
  objective: number;
  /** Set when no observation lies above the fit, or none below: more extreme levels give the same fit. */
  envelope: 'upper' | 'lower' | undefined;
}

/** What all the levels that drop the same rows and columns share. */
interface Structure {
  states: EffectState[];
  /** By node: equal for those that a chain of observations links. */
  component: number[];
  magnitude: number;
}

function structureOf({ dropped, graph }: BoundedProgramme): Structure {
  const linked = new DisjointSets(graph.nodes);
  for (let k = 0; k < graph.y.length; k++) linked.join(graph.tail[k], graph.head[k]);
  const states: EffectState[] = [];
  for (let node = 0; node < graph.nodes; node++)
    states.push(dropped[node] ? 'vanishing' : degree(graph, node) === 0 ? 'empty' : 'estimated');
  return { states, component: linked.labels().label, magnitude: largestMagnitude(graph.y) };
}

function effectsOf(
  { graph, solution }: BoundedProgramme,
  { states, component, magnitude }: Structure,
): TwoWayEffects & { potential: number[] } {
  const { rows } = graph;
  const optimal = new OptimalSet(graph, solution);
  const potential = optimal.leastSquares(1e-12 * magnitude);
  const highest = optimal.highest();
  return {
    potential,
    rowState: (row) => states[row],
    columnState: (column) => states[rows + column],
    predict: (row, column) =>
      component[row] === component[rows + column] ? potential[row] - potential[rows + column] : NaN,
    lowest: (row, column) => -highest(rows + column, row),
    highest: (row, column) => highest(row, rows + column),
  };
}

/**
 * The fits of `fitTwoWayQuantile` at the levels (k - 0.5) / count for k = 1 to count, each warm-started from the one
 * above it. Where no edge's flow reaches or leaves a bound from one level to the next, the optimal set is the same, and
 * the two share one object.
 */
export function fitTwoWayPath(data: TwoWayData, count: number): TwoWayEffects[] {
  const solve = boundedSolver(data, 2 * count);
  const fits = new Array<TwoWayEffects>(count);
  const sides = new Int8Array(data.y.length);
  let last: { graph: Graph; structure: Structure } | undefined;
  for (let k = count - 1; k >= 0; k--) {
    const programme = solve(2 * k + 1);
    const { graph } = programme;
    const { flow, capacity } = programme.solution;
    let changed = last?.graph !== graph;
    if (last?.graph !== graph) last = { graph, structure: structureOf(programme) };
    for (let edge = 0; edge < flow.length; edge++) {
      const side = flow[edge] === 0 ? -1 : flow[edge] === capacity ? 1 : 0;
      changed ||= side !== sides[edge];
      sides[edge] = side;
    }
    fits[k] = changed ? effectsOf(programme, last.structure) : fits[k + 1];
  }
  return fits;
}

/**
 * Exact quantile regression on row and column effects: minimises the check loss of y - a[row] - b[column].
 * Of all the optimal fits it returns the one with the smallest sum of squared residuals, which is unique.
 */
export function fitTwoWayQuantile(data: TwoWayData, level: number): TwoWayFit {
  const { rows } = data;
  const programme = solveBounded(data, level);
  const { dropped, graph } = programme;
  const structure = structureOf(programme);
  const { magnitude } = structure;
  const { potential, ...effects } = effectsOf(programme, structure);

  let objective = 0;
  let anyAbove = false;
  let anyBelow = false;
  let uncensored = 0;
  for (let k = 0; k < data.y.length; k++) {
    const row = data.row[k];
    const column = rows + data.column[k];
    if (data.y[k] > -Infinity) uncensored++;
    if (dropped[row] || dropped[column]) continue;
    const fit = potential[row] - potential[column];
    const residual = data.y[k] - fit;
    objective += residual === -Infinity ? (1 - level) * fit : checkLoss(residual, level);
    anyAbove ||= residual > 1e-10 * magnitude;
    anyBelow ||= residual < -1e-10 * magnitude;
  }
  // A dropped effect with an uncensored observation comes back at a higher level.
  anyAbove ||= graph.y.length < uncensored;

  return { ...effects, objective, envelope: !anyAbove ? 'upper' : !anyBelow && level < 0.5 ? 'lower' : undefined };
}
