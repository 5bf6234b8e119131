import { attempt, InputError } from '../common/problems';
import { indices, mean } from '../numerics/arrays';
import { sortedQuantile, standardDeviation } from '../numerics/statistics';
import type { Models } from './models';
import { className } from './portfolio';
import type { QuantileModelId } from './settings';

export interface CurveFit {
  rmse: number;
  rsr: number;
  nse: number;
}

const PERCENTILES = indices(99).map((i) => (i + 1) / 100);

/** How well fitted quantiles follow reference ones at the 99 percentiles. */
export function curveFit(reference: (level: number) => number, fitted: (level: number) => number): CurveFit {
  const observed = PERCENTILES.map(reference);
  const rmse = Math.sqrt(mean(PERCENTILES.map((level, j) => (observed[j] - fitted(level)) ** 2)));
  const rsr = rmse / standardDeviation(observed);
  return { rmse, rsr, nse: 1 - (rsr * rsr * 99) / 98 };
}

export const ENOUGH_CLAIMANTS = 50;

export interface CurveFits {
  /** The quantile models that can be fitted. */
  ids: QuantileModelId[];
  classes: { name: string; fits: CurveFit[] }[];
}

/** Each quantile model against the empirical quantiles of the classes that have enough claimants. */
export function curveFits(models: Models): CurveFits {
  const { claims, design } = models.portfolio;
  const ids = (['glm', 'quantile', 'coefficient-function', 'generalised-gamma'] as const).filter(
    (id) => !(attempt(() => models.severityQuantile(id, [0], 0.5)) instanceof InputError),
  );
  const classes = design.rows.flatMap((row, h) => {
    const sorted = claims.values.slice(claims.start[h], claims.start[h + 1]).sort();
    const empirical = (level: number): number => sortedQuantile(sorted, level);
    if (sorted.length < ENOUGH_CLAIMANTS || empirical(0.01) === empirical(0.99)) return [];
    const fits = ids.map((id) => curveFit(empirical, (level) => models.severityQuantile(id, row, level)));
    return { name: className(models.portfolio, h), fits };
  });
  return { ids, classes };
}
