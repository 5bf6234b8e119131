import { percent } from '../../common/words';
import type { ModelComparisons } from '../../reserving/comparison';
import { METHODS } from '../../reserving/methods';
import type { Meeting } from '../../reserving/quantile/meeting-level';
import { QUANTILE_METHOD_IDS } from '../../reserving/quantile/models';
import type { Results } from '../../valuation/run';
import type { Worked } from '../../valuation/workings';
import { amount, table, text, type Chart, type Column, type Table } from '../model';

function meetingText(meeting: Meeting | null): string {
  if (meeting === null) return 'could not be compared with chain ladder';
  if (typeof meeting === 'number') return `meets the chain-ladder reserve at about ${percent(meeting)}`;
  return meeting === 'above'
    ? 'stays below the chain-ladder reserve up to 99%'
    : 'stays above the chain-ladder reserve down to 1%';
}

export function criteriaTable({ project }: Results, name: string, comparisons: ModelComparisons): Table {
  const models = QUANTILE_METHOD_IDS.flatMap((id) => (comparisons[id] ? [{ ...METHODS[id], ...comparisons[id] }] : []));
  const { exposure } = project.settings.model;
  const columns: Column[] = [
    { label: 'RMSE', format: 'plain' },
    { label: 'MAE', format: 'plain' },
    { label: 'MAPE', format: 'percent' },
    { label: 'Percentage total', format: 'percent' },
    { label: 'Check loss', format: 'plain' },
  ];
  const share = (value: number | null): number | null => (value === null ? null : value / 100);
  return table(
    `${name}: fit criteria`,
    [text('Fit'), text('Level'), ...columns],
    models.flatMap(({ label, criteria }) =>
      criteria.map((one, q) => [
        q === 0 ? label : '',
        percent(one.quantile),
        one.rmse,
        one.mae,
        share(one.mape),
        share(one.percentageTotal),
        one.checkLoss,
      ]),
    ),
    {
      notes: [
        `Measured on the observed increments${exposure === 'none' ? '' : exposure === 'counts' ? ' per claim' : ' per unit of premium'}.`,
        ...models.map(
          ({ label, meetsChainLadderAt }) => `The ${label.toLowerCase()} fit ${meetingText(meetsChainLadderAt)}.`,
        ),
      ],
    },
  );
}

export function differenceTable({ comparison }: Results): Table[] {
  const rows =
    comparison?.individualLessLongitudinal.map(({ quantile, difference }) => [percent(quantile), difference]) ?? [];
  return rows.length
    ? [table('Portfolio: individual less longitudinal reserves', [text('Level'), amount('Difference')], rows)]
    : [];
}

export function coefficientTables({ project, reserves }: Results, line: number): Table[] {
  const fits = reserves[line].longitudinal;
  if (!fits) return [];
  const { name } = project.lines[line];
  const { colour } = METHODS.longitudinal;
  const format = project.settings.model.scale === 'log' ? 'statistic' : 'plain';
  const terms = [...new Set(fits.flatMap(({ coefficients }) => coefficients.map(({ term }) => term)))];
  const byTerm = fits.map(({ coefficients }) => new Map(coefficients.map((one) => [one.term, one])));
  return [
    table(
      `${name}: correlation and convergence of the longitudinal fit`,
      [text('Level'), { label: 'Rho', format: 'statistic' }, { label: 'Iterations', format: 'integer' }],
      fits.map(({ quantile, rho, iterations }) => [percent(quantile), rho, iterations]),
      {
        notes: [
          `Rho is the correlation of the scores within a ${project.settings.model.cluster} cluster, kept between 0 and 0.95. With triangle clusters and own levels it is 0 by construction, and where clusters have equal designs it moves the standard errors but not the estimates.`,
        ],
      },
    ),
    table(
      `${name}: longitudinal coefficients`,
      [
        text('Term'),
        ...fits.flatMap(({ quantile }) =>
          ['Estimate', 'Std error'].map((label): Column => ({ label, format, group: percent(quantile), colour })),
        ),
      ],
      terms.map((term) => [
        term,
        ...byTerm.flatMap((known) => [known.get(term)?.estimate, known.get(term)?.standardError]),
      ]),
      {
        notes: [
          'Origin and development effects are measured from the first period fitted, and are shared by the lines of its pool.',
        ],
      },
    ),
  ];
}

/** Each quantile model's residuals at one level, by development period and by diagonal. */
export function residualCharts({ analysis, workings }: Worked, line: number): Chart[] {
  const own = workings.residuals?.[line];
  if (!own) return [];
  const { level, developments, diagonals, fits } = own;
  const { name, triangle } = analysis.lines[line];
  const log = analysis.settings.scale === 'log';
  const models = fits.map(({ method, residuals }) => ({ ...METHODS[method], residuals }));
  const chart = (by: string, x: Chart['x'], positions: number[]): Chart => ({
    kind: 'chart',
    title: `${name}: residuals at ${percent(level)} by ${by}`,
    x,
    y: { label: log ? 'Log of observed over fitted' : 'Observed less fitted', format: log ? 'statistic' : 'plain' },
    series: models.map(({ label, colour, residuals }) => ({
      name: label,
      colour,
      type: 'points',
      data: residuals.flatMap((residual, k) => (Number.isFinite(residual) ? [[positions[k], residual]] : [])),
    })),
    notes: models.some(({ residuals }) => !residuals.every(Number.isFinite))
      ? ['Zero and negative cells have no logarithm and are not drawn.']
      : [],
  });
  return [
    chart('development', { label: 'Development', format: 'text', categories: triangle.developments }, developments),
    chart('calendar period', { label: 'Periods from the latest diagonal', format: 'integer' }, diagonals),
  ];
}
