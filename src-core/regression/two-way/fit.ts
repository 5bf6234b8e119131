import { largestMagnitude } from '../../numerics/arrays';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { checkLoss } from '../check-loss';
import { solveBounded } from './bounded-programme';
import { degree, type TwoWayData } from './layout';
import { OptimalSet } from './optimal-set';

/** `vanishing`: pushed to minus infinity. `empty`: no observation left to estimate it from. */
export type EffectState = 'estimated' | 'vanishing' | 'empty';

export interface TwoWayFit {
  /** The check loss, with (1 - q) times the fit for each censored observation that was kept. */
  objective: number;
  /** Set when no observation lies above the fit, or none below: more extreme levels give the same fit. */
  envelope: 'upper' | 'lower' | undefined;
  rowState(row: number): EffectState;
  columnState(column: number): EffectState;
  /** The canonical fit; NaN where the observations kept do not link the row with the column. */
  predict(row: number, column: number): number;
  /** The extremes among all optimal fits, where `predict` gives a number. They may be infinite. */
  lowest(row: number, column: number): number;
  highest(row: number, column: number): number;
}

/**
 * Exact quantile regression on row and column effects: minimises the check loss of y - a[row] - b[column].
 * Of all the optimal fits it returns the one with the smallest sum of squared residuals, which is unique.
 */
export function fitTwoWayQuantile(data: TwoWayData, level: number): TwoWayFit {
  const { rows } = data;
  const { dropped, graph, solution } = solveBounded(data, level);
  const optimal = new OptimalSet(graph, solution);
  const magnitude = largestMagnitude(graph.y);
  const potential = optimal.leastSquares(1e-12 * magnitude);

  const linked = new DisjointSets(graph.nodes);
  for (let k = 0; k < graph.y.length; k++) linked.join(graph.tail[k], graph.head[k]);
  const component = linked.labels().label;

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

  const states: EffectState[] = [];
  for (let node = 0; node < graph.nodes; node++)
    states.push(dropped[node] ? 'vanishing' : degree(graph, node) === 0 ? 'empty' : 'estimated');
  const highest = optimal.highest();
  return {
    objective,
    envelope: !anyAbove ? 'upper' : !anyBelow && level < 0.5 ? 'lower' : undefined,
    rowState: (row) => states[row],
    columnState: (column) => states[rows + column],
    predict: (row, column) =>
      component[row] === component[rows + column] ? potential[row] - potential[rows + column] : NaN,
    lowest: (row, column) => -highest(rows + column, row),
    highest: (row, column) => highest(row, rows + column),
  };
}
