import { attempt, InputError } from '../common/problems';
import { sum } from '../numerics/arrays';
import type { Analysis } from './analysis';
import { chainLadderOf } from './chain-ladder/model';
import type { Reserve } from './method';
import type { MethodResults } from './methods';
import { criteria, fittedCells, type Criteria } from './quantile/criteria';
import { meetingLevel, type Meeting } from './quantile/meeting-level';
import { futureAt, QUANTILE_METHOD_IDS, QUANTILE_MODELS, type QuantileMethodId } from './quantile/models';
import { sumFuture } from './reserve';
import type { QuantileSettings } from './settings';

export interface ModelComparison {
  criteria: (Criteria & { quantile: number })[];
  /** Null if chain ladder, or a fit on the way, has no result. */
  meetsChainLadderAt: Meeting | null;
}

export type ModelComparisons = Partial<Record<QuantileMethodId, ModelComparison>>;

export interface Comparison {
  triangles: ModelComparisons[];
  /** For the models that have a result on every line that is added. */
  all: ModelComparisons;
  individualLessLongitudinal: { quantile: number; difference: number }[];
}

export function compare(
  analysis: Analysis,
  results: readonly MethodResults[],
  settings: QuantileSettings,
  added: readonly number[],
): Comparison {
  const { quantiles } = settings;
  const over = (lines: readonly number[]): ModelComparisons => {
    const comparisons: ModelComparisons = {};
    for (const id of QUANTILE_METHOD_IDS) {
      if (lines.length === 0 || !lines.every((line) => results[line][id])) continue;
      const comparison = attempt(() => compareModel(analysis, id, lines, settings));
      if (!(comparison instanceof InputError)) comparisons[id] = comparison;
    }
    return comparisons;
  };
  const total = (id: QuantileMethodId, q: number): number =>
    sum(added.map((line) => analysis.conversions[line] * (results[line][id]?.[q].total ?? 0)));
  const both = added.length > 0 && added.every((line) => results[line].individual && results[line].longitudinal);
  return {
    triangles: results.map((_, line) => over([line])),
    all: over(added),
    individualLessLongitudinal: both
      ? quantiles.map((quantile, q) => ({ quantile, difference: total('individual', q) - total('longitudinal', q) }))
      : [],
  };
}

function compareModel(
  analysis: Analysis,
  id: QuantileMethodId,
  lines: readonly number[],
  { quantiles, rearrange }: QuantileSettings,
): ModelComparison {
  const model = QUANTILE_MODELS[id];
  const conversion = (line: number): number => (lines.length > 1 ? analysis.conversions[line] : 1);
  const total = (reserve: (line: number) => Reserve): number =>
    sum(lines.map((line) => conversion(line) * reserve(line).total));
  const reserveAt = (level: number): number =>
    total((line) => sumFuture(analysis, line, futureAt(id, analysis, line, level, rearrange)));
  const meeting = attempt(() =>
    meetingLevel(
      reserveAt,
      total((line) => chainLadderOf(analysis, line).reserve),
    ),
  );
  return {
    criteria: quantiles.map((quantile) => ({
      quantile,
      ...criteria(
        lines.map((line) => fittedCells(model, analysis, line, quantile, conversion(line))),
        quantile,
      ),
    })),
    meetsChainLadderAt: meeting instanceof InputError ? null : meeting,
  };
}
