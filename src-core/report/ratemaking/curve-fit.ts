import { attempt, InputError } from '../../common/problems';
import { sortedQuantile } from '../../numerics/statistics';
import { curveFit } from '../../ratemaking/lorenz';
import type { Models } from '../../ratemaking/models';
import { className } from '../../ratemaking/portfolio';
import { RATING_MODELS } from '../../ratemaking/settings';
import { statistic, table, text, type Column, type Table } from '../model';

const ENOUGH_CLAIMANTS = 50;

/** Each quantile model against the empirical quantiles of the classes that have enough claimants. */
export function curveFitTable(models: Models): Table {
  const { claims, design } = models.portfolio;
  const ids = (['glm', 'quantile', 'coefficient-function', 'generalised-gamma'] as const).filter(
    (id) => !(attempt(() => models.severityQuantile(id, [0], 0.5)) instanceof InputError),
  );
  const rows = design.rows.flatMap((row, h) => {
    const sorted = claims.values.slice(claims.start[h], claims.start[h + 1]).sort();
    if (sorted.length < ENOUGH_CLAIMANTS || sortedQuantile(sorted, 0.01) === sortedQuantile(sorted, 0.99)) return [];
    return [
      [
        className(models.portfolio, h),
        ...ids.flatMap((id) =>
          Object.values(
            curveFit(
              (level) => sortedQuantile(sorted, level),
              (level) => models.severityQuantile(id, row, level),
            ),
          ),
        ),
      ],
    ];
  });
  const columns = ids.flatMap((id): Column[] => [
    { label: 'RMSE', format: 'price', group: RATING_MODELS[id] },
    statistic('RSR', RATING_MODELS[id]),
    statistic('NSE', RATING_MODELS[id]),
  ]);
  return table('Fit of the quantile curves', [text('Class'), ...columns], rows, {
    notes: [
      `At the 99 percentiles, in the classes with at least ${ENOUGH_CLAIMANTS} claimants${rows.length ? '' : '; there are none'}.`,
    ],
  });
}
