import { count, figure, percent } from '../../common/words';
import { indices } from '../../numerics/arrays';
import { coefficientRows, glmEstimates, residualDegrees, twoPartCriteria } from '../../ratemaking/inference';
import type { Models } from '../../ratemaking/models';
import { className } from '../../ratemaking/portfolio';
import type { RatingModelId } from '../../ratemaking/settings';
import { standardErrorsOf, type Estimates } from '../../regression/classes/design';
import { COLOURS } from '../colours';
import { statistic, table, text, type Block, type Chart, type Table } from '../model';

function coefficientTable(
  models: Models,
  title: string,
  estimates: Estimates,
  notes: string[],
  degrees?: number,
): Table {
  const rows = coefficientRows(models, estimates, degrees).map(({ term, estimate, standardError, p }) => [
    term,
    estimate,
    standardError ?? 'none',
    p,
  ]);
  return table(
    title,
    [text('Term'), statistic('Estimate'), statistic('Std error'), { label: 'p-value', format: 'factor' }],
    rows,
    { notes },
  );
}

function coefficientChart(models: Models, column: number): Chart {
  const curve = indices(49).map((i) => ({
    level: (i + 1) / 50,
    ...models.coefficientFunction().coefficient(column, (i + 1) / 50),
  }));
  return {
    kind: 'chart',
    title: `${models.portfolio.terms[column]} against level`,
    x: { label: 'Severity level', format: 'level', range: [0, 1] },
    y: { label: 'Coefficient', format: 'statistic' },
    series: [
      {
        name: '95% band',
        type: 'band',
        colour: COLOURS.accent,
        data: curve.map(({ level, estimate, standardError = 0 }) => [
          level,
          estimate - 1.96 * standardError,
          estimate + 1.96 * standardError,
        ]),
      },
      {
        name: 'Function',
        type: 'line',
        colour: COLOURS.accent,
        data: curve.map(({ level, estimate }) => [level, estimate]),
      },
      {
        name: 'Single levels',
        type: 'points',
        colour: COLOURS.second,
        data: indices(19).map((i) => [(i + 1) / 20, models.quantiles().at((i + 1) / 20)[column]]),
      },
    ],
  };
}

/** Each model's tables and charts. `level` is that of the single-level fits. */
export const MODEL_BLOCKS: Record<RatingModelId, (models: Models, level: number) => Block[]> = {
  glm(models) {
    const { severity, dispersion } = models.settings;
    const { logLikelihood, aic, bic } = twoPartCriteria(models);
    const { pearson, ml } = models.severity().dispersion;
    const notes = [
      `The dispersion is ${pearson.toPrecision(4)} by Pearson and ${ml.toPrecision(4)} by maximum likelihood. The two parts have log-likelihood ${figure(logLikelihood)}, AIC ${figure(aic)} and BIC ${figure(bic)}.`,
    ];
    return [
      coefficientTable(models, 'Claim probability: logit', glmEstimates(models.logit()), [
        'Exposure multiplies the probability.',
      ]),
      coefficientTable(
        models,
        `Mean severity: ${severity.replace('-g', ' G')}`,
        glmEstimates(models.severity(), models.dispersion()),
        notes,
        dispersion === 'pearson' ? residualDegrees(models) : undefined,
      ),
    ];
  },
  quantile: (models, level) => [
    coefficientTable(
      models,
      `Quantile regression of log severity at ${percent(level)}`,
      models.quantiles().estimates(level),
      [
        `The check loss is ${figure(models.quantiles().objective(level))}. A two-stage tariff has one such fit for each class, at its own level.`,
      ],
      residualDegrees(models),
    ),
  ],
  'coefficient-function'(models) {
    const fit = models.coefficientFunction();
    const { terms, factors, columns, design } = models.portfolio;
    const [bases, errors] = [indices(models.settings.degree + 1), standardErrorsOf(fit.covariance)];
    const tests = [
      ...factors.map(({ name }, f) => ({
        name,
        test: fit.wald((column) => column > 0 && columns[f].includes(column)),
      })),
      ...bases.map((j) => ({ name: `Basis function ${j}`, test: fit.wald((_, basis) => basis === j) })),
    ];
    const crossings = design.rows.flatMap((row, h) =>
      fit.decreasing(row).map((interval) => [className(models.portfolio, h), ...interval]),
    );
    return [
      table(
        'Coefficient functions',
        [text('Term'), ...bases.flatMap((j) => [statistic('Estimate', `b${j}`), statistic('Std error', `b${j}`)])],
        terms.map((term, k) => [
          term,
          ...bases.flatMap((j) => [fit.gamma[j * terms.length + k], errors[j * terms.length + k] ?? 'none']),
        ]),
        {
          notes: [
            'The basis is the shifted Legendre polynomials, less their value at 0.',
            `The fitted quantiles cross in ${crossings.length ? `${count(new Set(crossings.map(([name]) => name)).size, 'class', 'classes')}; the last table lists where` : 'no class'}.`,
          ],
        },
      ),
      table(
        'Wald tests',
        [
          text('Of'),
          { label: 'Chi-square', format: 'price' },
          { label: 'Degrees of freedom', format: 'integer' },
          { label: 'p-value', format: 'factor' },
        ],
        tests.map(({ name, test }) => [name, test?.chi2 ?? 'none', test?.df, test?.p]),
      ),
      ...indices(Math.min(30, terms.length)).map((column) => coefficientChart(models, column)),
      ...(crossings.length
        ? [
            table(
              'Levels at which the fitted quantiles fall',
              [text('Class'), { label: 'From', format: 'percent' }, { label: 'To', format: 'percent' }],
              crossings.slice(0, 200),
              { notes: crossings.length > 200 ? [`There are ${crossings.length - 200} more.`] : [] },
            ),
          ]
        : []),
    ];
  },
  'generalised-gamma'(models) {
    const fit = models.generalisedGamma();
    const note = `Kappa is ${fit.kappa.toFixed(4)}${fit.kappa === 0 ? ', the lognormal limit,' : ''} and omega ${fit.omega.toFixed(4)}. The log-likelihood of the log amounts is ${figure(fit.logLikelihood)}. The errors take kappa as known.`;
    return [coefficientTable(models, 'Generalised gamma regression', fit, [note])];
  },
  expectile(models, level) {
    const fit = models.expectile(level);
    const shown = coefficientTable(models, `Expectile regression at ${percent(level)}`, fit, [
      'It uses all policies, zeros included, and ignores exposure.',
    ]);
    return [
      {
        ...shown,
        columns: [...shown.columns, statistic('Error with leverage')],
        rows: shown.rows.map((row, k) => [
          ...row,
          Number.isFinite(fit.leverageAdjustedErrors[k]) ? fit.leverageAdjustedErrors[k] : 'none',
        ]),
      },
    ];
  },
};
