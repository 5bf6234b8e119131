import type { Analysis } from '../reserving/analysis';
import type { MethodResults } from '../reserving/methods';
import { CURVE_LEVELS, curveOf } from '../reserving/quantile/curve';
import type { Range } from '../reserving/quantile/individual-model';

export interface CurvePoint {
  quantile: number;
  total: number;
  range: Range;
}

/**
 * By line: the individual reserve and its band against the level, in rising order. That is the whole curve, or the
 * levels shown where the fits are left unsorted. It is empty where the method has no result.
 */
export function runCurves(analysis: Analysis, reserves: readonly MethodResults[]): CurvePoint[][] {
  return reserves.map(({ individual = [] }, line) => {
    const shown = individual.map(({ quantile, total, range, sortedRange = range }) => ({
      quantile,
      total,
      range: sortedRange,
    }));
    if (!individual[0]?.sortedRange) return shown;
    const { point } = curveOf(analysis, line);
    const others = CURVE_LEVELS.filter((level) => !shown.some(({ quantile }) => quantile === level));
    return [...shown, ...others.map((quantile) => ({ quantile, ...point(quantile) }))].sort(
      (a, b) => a.quantile - b.quantile,
    );
  });
}
