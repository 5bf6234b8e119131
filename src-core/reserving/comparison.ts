import { attempt, InputError } from '../common/problems';
import { sum } from '../numerics/arrays';
import type { Analysis } from './analysis';
import type { MethodResults } from './methods';
import { chainLadderOf } from './chain-ladder/model';
import { criteria, fittedCells, type Criteria } from './quantile/criteria';
import { meetingLevel, type Meeting } from './quantile/meeting-level';
import { QUANTILE_METHOD_IDS, QUANTILE_MODELS, type QuantileMethodId } from './quantile/models';
import { sumFuture } from './reserve';

export interface ModelComparison {
  criteria: (Criteria & { quantile: number })[];
  /** Null if chain ladder, or a fit on the way, has no result. */
  meetsChainLadderAt: Meeting | null;
}

export type ModelComparisons = Partial<Record<QuantileMethodId, ModelComparison>>;

export interface Comparison {
  triangles: ModelComparisons[];
  /** For the models that have a result on every triangle. */
  all: ModelComparisons;
  individualLessLongitudinal: { quantile: number; difference: number }[];
}

export function compare(
  analysis: Analysis,
  results: readonly MethodResults[],
  quantiles: readonly number[],
): Comparison {
  const over = (lines: number[]): ModelComparisons => {
    const comparisons: ModelComparisons = {};
    for (const id of QUANTILE_METHOD_IDS) {
      if (!lines.every((line) => results[line][id])) continue;
      const comparison = attempt(() => compareModel(analysis, id, lines, quantiles));
      if (!(comparison instanceof InputError)) comparisons[id] = comparison;
    }
    return comparisons;
  };
  const total = (id: QuantileMethodId, q: number): number => sum(results.map((result) => result[id]?.[q].total ?? 0));
  const both = results.every((result) => result.individual && result.longitudinal);
  return {
    triangles: results.map((_, line) => over([line])),
    all: over(results.map((_, line) => line)),
    individualLessLongitudinal: both
      ? quantiles.map((quantile, q) => ({ quantile, difference: total('individual', q) - total('longitudinal', q) }))
      : [],
  };
}

function compareModel(
  analysis: Analysis,
  id: QuantileMethodId,
  lines: number[],
  quantiles: readonly number[],
): ModelComparison {
  const model = QUANTILE_MODELS[id];
  const reserveAt = (level: number): number =>
    sum(lines.map((line) => sumFuture(analysis, line, model(analysis, line, level).future).total));
  const meeting = attempt(() =>
    meetingLevel(reserveAt, sum(lines.map((line) => chainLadderOf(analysis, line).reserve.total))),
  );
  return {
    criteria: quantiles.map((quantile) => ({
      quantile,
      ...criteria(
        lines.map((line) => fittedCells(model, analysis, line, quantile)),
        quantile,
      ),
    })),
    meetsChainLadderAt: meeting instanceof InputError ? null : meeting,
  };
}
