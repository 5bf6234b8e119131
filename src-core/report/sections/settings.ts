import { BASES } from '../../capital/bases';
import { segmentOf } from '../../capital/segments';
import { PLACEHOLDER_RATE } from '../../capital/settings';
import { count, figure, list, percent } from '../../common/words';
import type { Results } from '../../valuation/run';
import type { Selection } from '../../reserving/line';
import { METHODS } from '../../reserving/methods';
import { table, text, type Table } from '../model';
import { describeRules } from './margin';

function describeSelection({ average, latest, dropHigh, dropLow, excluded, overrides }: Selection): string {
  return [
    `${average === 'volume' ? 'volume-weighted' : average} average`,
    latest !== null && `latest ${latest}`,
    dropHigh && 'highest dropped',
    dropLow && 'lowest dropped',
    excluded.length > 0 &&
      `excluding ${list(
        excluded.map(({ origin, development }) => `${origin} at ${development}`),
        12,
      )}`,
    overrides.length > 0 && `${count(overrides.length, 'factor')} overridden`,
  ]
    .filter(Boolean)
    .join('; ');
}

export function settingsTables(results: Results): Table[] {
  const { project, methods, valuation } = results;
  const { model, margin, quantiles, rearrange } = project.settings;
  const columns = [text('Setting'), text('Value')];
  const { curve } = margin;
  return [
    table('Reserving', columns, [
      [
        'Methods',
        list(
          methods.map((id) => METHODS[id].label),
          20,
        ),
      ],
      ['Levels', list(quantiles.map(percent), 99)],
      [
        'Quantile regression',
        `${model.scale} scale; exposure ${model.exposure}${model.exposure !== 'none' && !model.individualExposure ? ', in the longitudinal fit only' : ''}; crossing fits ${rearrange ? 'sorted' : 'left as they are'}`,
      ],
      ['Longitudinal', `${model.level} levels; ${model.cluster} clusters`],
      [
        'Mack',
        `last sigma ${model.lastSigma}; parameter error ${model.parameterRisk}; ${model.mackDistribution} quantiles; correlation between lines ${model.correlation}`,
      ],
      ['Benktander, Cape Cod', `${count(model.iterations, 'iteration')}; decay ${model.decay}`],
      [
        'Multivariate',
        `last ${model.separateSteps ?? project.lines.length + 1} steps separate; ${model.residualCovariance} covariance`,
      ],
      ['Simulations', `${figure(model.sims)} with seed ${model.seed}; ${model.process} process error in the bootstrap`],
      [
        'Predictive priors',
        Object.entries(model.priors)
          .map(([name, value]) => `${name} ${value}`)
          .join('; '),
      ],
    ]),
    table('Risk margin', columns, [
      ['Valuation date', valuation.date ?? 'none'],
      ['Rules', describeRules(results)],
      [
        'SCR basis',
        BASES[margin.basis].label + (margin.basis === 'quantile-spread' ? `, from the ${margin.method} fit` : ''),
      ],
      [
        'Discounting',
        curve
          ? `${curve.name}${curve.date ? ` at ${curve.date}` : ''}`
          : `flat ${percent(margin.rate ?? PLACEHOLDER_RATE)}${margin.rate === null ? ' (a placeholder)' : ''}`,
      ],
      ['Simplification', margin.simplification],
      ['Other risks', `${figure(margin.otherRisks)}; operational risk ${margin.operational ? 'included' : 'left out'}`],
    ]),
    table(
      'Choices for each line',
      [text('Line'), text('Factors'), text('Tail'), text('Capital and loss ratio')],
      project.lines.map(({ triangle, selection, capital, lossRatio }) => [
        triangle.name,
        describeSelection(selection),
        [
          selection.tail.curve === 'given' ? String(selection.tail.factor) : `${selection.tail.curve} curve`,
          ...(['se', 'sigma'] as const).flatMap((part) =>
            selection.tail[part] === null ? [] : `${part} ${selection.tail[part]}`,
          ),
        ].join('; '),
        [
          capital.segment ? segmentOf(capital.segment).label : 'no segment',
          `sigma ${capital.sigma}`,
          ...(lossRatio === null ? [] : [`expected loss ratio ${percent(lossRatio)}`]),
        ].join('; '),
      ]),
    ),
  ];
}
