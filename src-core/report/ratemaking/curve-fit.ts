import { ENOUGH_CLAIMANTS, type CurveFits } from '../../ratemaking/curve-fit';
import { RATING_MODELS } from '../../ratemaking/settings';
import { statistic, table, text, type Column, type Table } from '../model';

export function curveFitTable({ ids, classes }: CurveFits): Table {
  const rows = classes.map(({ name, fits }) => [name, ...fits.flatMap(({ rmse, rsr, nse }) => [rmse, rsr, nse])]);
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
