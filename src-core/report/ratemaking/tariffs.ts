import { count, figure, percent } from '../../common/words';
import { indices } from '../../numerics/arrays';
import { heldOutMiniMax, miniMax, policyPremiums, spreadIndices, type ExposureRule } from '../../ratemaking/comparison';
import { PRINCIPLES } from '../../ratemaking/principles';
import type { NamedTariff, Rating } from '../../ratemaking/rating';
import type { Policies } from '../../ratemaking/settings';
import { pureTotal } from '../../ratemaking/total';
import { COLOURS, distinctColour } from '../colours';
import { amount, plain, share, table, text, type Block, type Chart, type Column, type Table } from '../model';

const MOST_POINTS = 300;

const MEASURES: { group: string; format: Column['format']; of(premium: number, pure: number): number }[] = [
  { group: 'Premium', format: 'price', of: (premium) => premium },
  { group: 'Loading', format: 'price', of: (premium, pure) => premium - pure },
  { group: 'Ratio to pure premium', format: 'statistic', of: (premium, pure) => premium / pure },
];

export function tariffSummary(rating: Rating, tariffs: readonly NamedTariff[]): Table {
  const { models } = rating;
  const pure = pureTotal(models);
  const bootstrap = tariffs.some(({ target }) => target !== undefined) && rating.target().bootstrap;
  return table(
    'Tariffs',
    [
      text('Tariff'),
      text('Parameter'),
      { label: 'Value', format: 'rate' },
      amount('Total premium'),
      share('Over pure premium'),
      share('Concentration'),
      share('By exposure'),
    ],
    tariffs.map(({ name, principle, parameter, level, total, target, premiums, warnings }) => {
      const { concentration, exposureOrdered } =
        total > 0 ? spreadIndices(models, premiums) : { concentration: null, exposureOrdered: null };
      const kind = `${PRINCIPLES[principle].parameter}${principle === 'quantile' || principle === 'expectile' ? ` at ${percent(level)}` : ''}${target === undefined ? ', given' : ''}`;
      return [
        name,
        kind,
        parameter,
        { value: total, warning: warnings.map(({ message }) => message).join('\n') || undefined },
        total / pure - 1,
        concentration,
        exposureOrdered,
      ];
    }),
    {
      notes: [
        `The total pure premium is ${figure(pure)}, with classes weighted by their ${models.settings.weights}. The last two columns are Gini indices of how far a tariff spreads; neither looks at losses.`,
        ...(bootstrap
          ? [
              `The bootstrapped total has mean ${figure(bootstrap.mean)} and standard deviation ${figure(bootstrap.sd)}; ${count(bootstrap.redrawn, 'failed refit')} redrawn.`,
            ]
          : []),
      ],
    },
  );
}

export function premiumTable({ models }: Rating, tariffs: readonly NamedTariff[]): Table {
  const { factors, classes } = models.portfolio;
  return table(
    'Premiums by class',
    [
      ...(factors.length ? factors.map(({ name }) => text(name)) : [text('Class')]),
      plain('Weight'),
      share('No claim'),
      { label: 'Pure premium', format: 'price' },
      ...MEASURES.flatMap(({ group, format }) => tariffs.map(({ name }): Column => ({ label: name, group, format }))),
    ],
    models
      .risks()
      .map(({ claimProbability, purePremium }, h) => [
        ...(factors.length ? classes[h].map((level, f) => factors[f].levels[level]) : ['All']),
        models.weights()[h],
        1 - claimProbability,
        purePremium,
        ...MEASURES.flatMap(({ of }) => tariffs.map(({ premiums }) => of(premiums[h], purePremium))),
      ]),
  );
}

export function loadingChart({ models }: Rating, tariffs: readonly NamedTariff[]): Chart {
  return {
    kind: 'chart',
    title: 'Loading by class',
    x: { label: 'Pure premium of the class', format: 'plain' },
    y: { label: 'Loading, of the pure premium', format: 'percent' },
    series: tariffs.map(({ name, premiums }, i) => ({
      name,
      type: 'points',
      colour: distinctColour(i),
      data: models.risks().map(({ purePremium }, h) => [purePremium, premiums[h] / purePremium - 1]),
    })),
  };
}

export function lorenzBlocks(
  { models }: Rating,
  tariffs: readonly NamedTariff[],
  rule: ExposureRule,
  heldOut: number,
): Block[] {
  if (tariffs.length < 2)
    return [
      { kind: 'prose', title: 'Nothing to compare', paragraphs: ['Ordered Lorenz curves need two or more tariffs.'] },
    ];
  const { matrix, maxima, best, policies, dropped } = heldOut
    ? heldOutMiniMax(models, tariffs, heldOut, rule)
    : miniMax(models, tariffs, models.portfolio.policies, rule);
  const where = heldOut ? 'held-out policies' : 'all policies';
  const thinned = (points: number[][]): number[][] =>
    points.filter((_, i) => i % Math.ceil(points.length / MOST_POINTS) === 0 || i === points.length - 1);
  const curves = (title: string, y: Chart['y'], diagonal: number): Chart => ({
    kind: 'chart',
    title,
    x: { label: 'Share of base premium', format: 'level', range: [0, 1] },
    y,
    series: matrix[0].map(({ points }, i) => ({
      name: tariffs[i].name,
      type: i ? 'line' : 'dashes',
      colour: i ? distinctColour(i) : COLOURS.neutral,
      data: thinned(points).map(([premium, loss]) => [premium, loss - diagonal * premium]),
    })),
  });
  return [
    table(
      `Gini indices on ${where}`,
      [
        text('Base'),
        ...tariffs.flatMap(({ name }, i) =>
          ['Gini', 'Std error'].map((label) => share(label, { group: name, colour: distinctColour(i) })),
        ),
        share('Largest'),
      ],
      matrix.map((row, i) => [
        tariffs[i].name,
        ...row.flatMap(({ gini, standardError }) => [gini, standardError]),
        maxima[i],
      ]),
      {
        notes: [
          `Each column's tariff competes against the row's. The mini-max choice, whose largest index is least, is: ${tariffs[best].name}. An index within two standard errors of 0 tells nothing.`,
          `${count(policies, 'policy', 'policies')}, ${rule === 'pro-rata' ? 'priced pro rata' : `priced at their own exposure; ${figure(dropped)} with too small a chance of a claim are left out`}.`,
        ],
      },
    ),
    curves(
      `Ordered Lorenz curves against ${tariffs[0].name}`,
      { label: 'Share of losses', format: 'level', range: [0, 1] },
      0,
    ),
    curves('Their distance from the diagonal', { label: 'Share of losses less that of premium', format: 'level' }, 1),
  ];
}

/** Other policies with their premiums under each tariff, for their own exposure. */
export function pricedGrid(
  { models }: Rating,
  tariffs: readonly NamedTariff[],
  policies: Policies,
): (string | number)[][] {
  const priced = tariffs.map((tariff) => policyPremiums(models, tariff, policies));
  return [
    [
      'Policy',
      ...policies.columns.map(({ name }) => name),
      'Exposure',
      'Pure premium',
      ...tariffs.map(({ name }) => name),
    ],
    ...indices(policies.exposure.length).map((i) => [
      i + 1,
      ...policies.columns.map(({ levels, codes }) => levels[codes[i]]),
      policies.exposure[i],
      policies.exposure[i] * priced[0].risks[i].purePremium,
      ...priced.map(({ premiums }) => premiums[i]),
    ]),
  ];
}
