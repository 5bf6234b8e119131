import { count, list } from '../../common/words';
import { indices } from '../../numerics/arrays';
import { METHODS } from '../../reserving/methods';
import type { MethodBacktest } from '../../valuation/backtest';
import type { Worked } from '../../valuation/workings';
import { COLOURS } from '../colours';
import { amount, columnTotal, share, table, text, type Block, type Chart, type Table, type TableCell } from '../model';

const nameOf = ({ method }: MethodBacktest): string =>
  method === 'individual' ? 'Sum of cell quantiles' : METHODS[method].label;

/** Fewer cases than this say too little about uniformity to chart. */
export const ENOUGH_CASES = 10;

export function scoreTable(tests: readonly MethodBacktest[]): Table {
  const scored = tests.flatMap(({ scores }) => scores ?? []);
  const skipped = tests
    .filter((test) => test.skipped.length)
    .map(
      (test) =>
        `${nameOf(test)} skips ${count(test.skipped.length, 'triangle')}: ${list(
          test.skipped.map(({ name, reason }) => `${name} (${reason})`),
          2,
        )}.`,
    );
  return table(
    'Backtest scores',
    [
      text('Method'),
      { label: 'Scored', format: 'integer' },
      { label: 'KS distance', format: 'statistic' },
      share('In 90% interval'),
      { label: 'Above 99.5%', format: 'integer' },
      { label: 'Median', format: 'rate', group: 'Check loss, of premium' },
      { label: 'Mean', format: 'rate', group: 'Check loss, of premium' },
    ],
    tests.map((test) => {
      const { scores } = test;
      if (!scores) return [nameOf(test), 0];
      const warning = scores.ks > scores.ksLimit ? 'The percentiles are not uniform at the 5% level.' : undefined;
      return [
        nameOf(test),
        scores.cases,
        { value: scores.ks, warning },
        scores.coverage,
        scores.exceedances,
        scores.checkLoss?.median,
        scores.checkLoss?.mean,
      ];
    }),
    {
      notes: [
        ...(scored.length
          ? [
              `A well-calibrated method stays under a KS distance of ${scored[0].ksLimit.toFixed(3)} on ${count(scored[0].cases, 'case')} 19 times in 20.`,
            ]
          : []),
        ...skipped,
      ],
    },
  );
}

export function uniformityCharts(tests: readonly MethodBacktest[]): Chart[] {
  const series = tests
    .filter(({ cases }) => cases.length >= ENOUGH_CASES)
    .map((test) => ({
      name: nameOf(test),
      colour: METHODS[test.method].colour,
      ...test.uniformity,
    }));
  if (series.length === 0) return [];
  const ideal = { name: 'Uniform', type: 'dashes', colour: COLOURS.neutral, unlisted: true } as const;
  return [
    {
      kind: 'chart',
      title: 'Percentiles of the outcomes',
      x: { label: 'Percentile', format: 'text', categories: indices(10).map((i) => `${10 * i}-${10 * i + 10}`) },
      y: { label: 'Share of cases', format: 'percent' },
      series: [
        ...series.map(({ name, colour, tenths }) => ({
          name,
          colour,
          type: 'bars' as const,
          data: tenths.map((part, bin) => [bin, part]),
        })),
        {
          ...ideal,
          data: [
            [0, 0.1],
            [9, 0.1],
          ],
        },
      ],
    },
    {
      kind: 'chart',
      title: 'P-p plot',
      x: { label: 'Uniform percentile', format: 'level', range: [0, 1] },
      y: { label: 'Observed percentile', format: 'level', range: [0, 1] },
      series: [
        ...series.map(({ name, colour, points }) => ({
          name,
          colour,
          type: 'line' as const,
          data: points,
        })),
        {
          ...ideal,
          data: [
            [0, 0],
            [1, 1],
          ],
        },
      ],
    },
  ];
}

export function caseTable(tests: readonly MethodBacktest[], name: string): Table {
  return table(
    `${name}: actual against expected`,
    [
      text('Method'),
      amount('Actual'),
      amount('Expected'),
      amount('Difference'),
      amount('5%'),
      amount('95%'),
      share('Percentile'),
    ],
    tests.flatMap((test) =>
      test.cases
        .filter((one) => one.name === name)
        .map(({ outcome, expected, interval, percentile }) => [
          nameOf(test),
          outcome,
          expected,
          outcome - expected,
          ...interval,
          {
            value: percentile,
            warning: percentile < 0.05 || percentile > 0.95 ? 'The outcome lies outside the 90% interval.' : undefined,
          },
        ]),
    ),
    {
      notes: [
        'Expected is the mean, or for the sum of cell quantiles the median. Origins and development periods that only the hidden cells show are left out, and so are exclusions, overrides and the tail.',
        ...tests.flatMap((test) =>
          test.skipped
            .filter((one) => one.name === name)
            .map(({ reason }) => `${nameOf(test)} has no result: ${reason}.`),
        ),
      ],
    },
  );
}

export function byOriginExperience({ project: { lines }, workings }: Worked, line: number): Block[] {
  const experience = workings.experience?.[line];
  if (!experience || 'error' in experience) return [];
  const rows = experience.map(({ origin, actual, expected }): TableCell[] => [
    origin,
    actual,
    expected,
    actual - expected,
  ]);
  return [
    table(
      `${lines[line].name}: actual against chain ladder, by origin`,
      [text('Origin'), amount('Actual'), amount('Expected'), amount('Difference')],
      rows,
      { total: ['Total', ...[1, 2, 3].map((column) => columnTotal(rows, column))] },
    ),
  ];
}
