import { percent } from '../../common/words';
import { METHODS } from '../../reserving/methods';
import type { Results } from '../../valuation/run';
import { amount, table, text, type Table } from '../model';
import { nameOf } from '../money';

/** Each level's own individual fit and its range, beside the figure that is reported. */
export function ownFitTables(results: Results, line: number): Table[] {
  const fits = results.reserves[line].individual;
  if (!fits) return [];
  const { colour } = METHODS.individual;
  const own = ['Lowest', 'Canonical', 'Highest'].map((label) =>
    amount(label, { group: 'Equally optimal fits', colour }),
  );
  const sorted = results.project.settings.rearrange
    ? ' The reported figure is read from the sorted curve, so it can lie outside the range of its own level.'
    : '';
  return [
    table(
      `${nameOf(results, line)}: each level's own individual fit`,
      [text('Level'), amount('Reported', { colour }), ...own],
      fits.map(({ quantile, total, unsortedTotal, range: [low, high] }) => [
        percent(quantile),
        total,
        low ?? 'no bound',
        unsortedTotal,
        high ?? 'no bound',
      ]),
      { notes: [`The canonical fit is the optimal one with the least squared residuals.${sorted}`] },
    ),
  ];
}
