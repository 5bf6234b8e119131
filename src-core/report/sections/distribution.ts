import { figure, percent } from '../../common/words';
import { indices } from '../../numerics/arrays';
import { sampled, type Sample } from '../../numerics/distribution';
import { sortedQuantile } from '../../numerics/statistics';
import { bootstrapOf } from '../../reserving/bootstrap/simulate';
import { estimatesOf, METHODS } from '../../reserving/methods';
import { correlationsOf } from '../../reserving/predictive/dependence';
import { predictiveOf } from '../../reserving/predictive/simulate';
import type { Results } from '../../valuation/run';
import { COLOURS } from '../colours';
import {
  amount,
  statistic,
  table,
  text,
  type Block,
  type Chart,
  type Column,
  type Figures,
  type Table,
} from '../model';
import { nameOf } from '../money';
import { warningAt } from '../notices';
import { levelName, methodsWithResults } from './reserves';

export const SIMULATORS = { predictive: predictiveOf, bootstrap: bootstrapOf };
export type SimulatedId = keyof typeof SIMULATORS;

const BINS = 50;
/** More lines than this make a correlation table too wide to read. */
const MOST_CORRELATED = 12;

const sampleOf = ({ analysis }: Results, line: number, id: SimulatedId): Sample =>
  sampled(SIMULATORS[id](analysis, line).total);

function histogram(results: Results, line: number, id: SimulatedId, { quantile, cdf }: Sample): Chart {
  const [from, width] = [quantile(0.001), (quantile(0.998) - quantile(0.001)) / BINS || 1];
  const shares = indices(BINS).map((bin) => [
    from + (bin + 0.5) * width,
    cdf(from + (bin + 1) * width) - cdf(from + bin * width),
  ]);
  const top = Math.max(...shares.map(([, share]) => share));
  const marks = [
    { name: 'Chain ladder', colour: METHODS['chain-ladder'].colour, at: results.reserves[line]['chain-ladder']?.total },
    { name: 'Booked', colour: COLOURS.second, at: results.project.lines[line].booked },
    { name: '99.5%', colour: COLOURS.alert, at: quantile(0.995) },
  ];
  return {
    kind: 'chart',
    title: `${nameOf(results, line)}: simulated reserves`,
    x: { label: 'Reserve', format: 'amount' },
    y: { label: 'Share of simulations', format: 'percent' },
    series: [
      { name: METHODS[id].label, type: 'bars', colour: METHODS[id].colour, data: shares },
      ...marks.flatMap(({ name, colour, at }) =>
        at == null
          ? []
          : [
              {
                name,
                colour,
                type: 'dashes' as const,
                data: [
                  [at, 0],
                  [at, top],
                ],
              },
            ],
      ),
    ],
    notes: ['The outer 0.3% of the simulations are not drawn.'],
  };
}

function fanChart(results: Results, line: number, id: SimulatedId): Chart {
  const [name, { origins }] = [nameOf(results, line), results.analysis.lines[line].triangle];
  const sorted = SIMULATORS[id](results.analysis, line).byOrigin.map((draws) => draws.toSorted());
  const at = (...levels: number[]): number[][] =>
    sorted.map((draws, r) => [r, ...levels.map((level) => sortedQuantile(draws, level))]);
  const { colour } = METHODS[id];
  const ladder = results.reserves[line]['chain-ladder'];
  return {
    kind: 'chart',
    title: `${name}: fan of the reserve by origin`,
    x: { label: 'Origin', format: 'text', categories: origins },
    y: { label: 'Reserve', format: 'amount' },
    series: [
      ...[0.005, 0.05, 0.25].map((low) => ({
        name: 'Range',
        type: 'band' as const,
        colour,
        data: at(low, 1 - low),
        unlisted: true,
      })),
      { name: 'Median', type: 'line', colour, data: at(0.5) },
      ...(ladder
        ? [
            {
              name: 'Chain ladder',
              type: 'dashes' as const,
              colour: METHODS['chain-ladder'].colour,
              data: ladder.byOrigin.map((value, r) => [r, value]),
            },
          ]
        : []),
    ],
    notes: ['The bands hold the central 50%, 90% and 99% of the simulations.'],
  };
}

/** The probability, by one simulation, that each other method's figure covers the claims. */
export function sufficiencyTable(
  results: Results,
  line: number,
  id: SimulatedId,
  { cdf }: Sample = sampleOf(results, line, id),
): Table {
  const others = methodsWithResults(results, [line]).filter((other) => other !== id);
  const rows = [undefined, ...results.project.settings.quantiles].map((level) => [
    levelName(level),
    ...others.map((other) => {
      const estimate = estimatesOf(results.reserves[line], other).find(({ quantile }) => quantile === level);
      return estimate && cdf(estimate.total);
    }),
  ]);
  return table(
    `${nameOf(results, line)}: probability of sufficiency`,
    [
      text('Level'),
      ...others.map((other): Column => ({
        label: METHODS[other].label,
        colour: METHODS[other].colour,
        format: 'percent',
      })),
    ],
    rows.filter((row) => row.slice(1).some((value) => value !== undefined)),
    { notes: [`The share of ${METHODS[id].label.toLowerCase()} simulations that each method's figure covers.`] },
  );
}

export function distributionBlocks(results: Results, line: number, id: SimulatedId): Block[] {
  const result = results.reserves[line][id];
  if (!result) return [];
  const { name, booked } = results.project.lines[line];
  const sample = sampleOf(results, line, id);
  const warning = warningAt(results, { line: name, method: id });
  const figures: Figures = {
    kind: 'figures',
    title: `${nameOf(results, line)}: ${METHODS[id].label.toLowerCase()} distribution`,
    items: [
      { label: 'Mean', value: result.mean, warning },
      { label: 'Standard deviation', value: result.sd, warning },
      { label: 'Negative outcomes', value: result.negativeShare, format: 'percent' },
      ...(booked === null
        ? []
        : [
            {
              label: 'Booked reserve suffices',
              value: sample.cdf(booked),
              format: 'percent' as const,
            },
          ]),
    ],
  };
  const levels = results.project.settings.quantiles;
  return [
    figures,
    histogram(results, line, id, sample),
    fanChart(results, line, id),
    table(
      `${nameOf(results, line)}: ${METHODS[id].label.toLowerCase()} quantiles`,
      [text('Level'), amount('Reserve'), amount('Simulation error')],
      [
        ['Mean', result.mean, result.simulationError.mean],
        ...result.quantiles.map(({ quantile, total, simulationError }) => [
          percent(quantile),
          { value: total, warning: warningAt(results, { line: name, method: id, quantile }) },
          simulationError,
        ]),
      ],
      { notes: [`${figure(result.sims)} simulations with seed ${results.analysis.settings.seed}.`] },
    ),
    sufficiencyTable(results, line, id, sample),
    table(
      `${nameOf(results, line)}: ${METHODS[id].label.toLowerCase()} payments by future year`,
      [text('Year'), amount('Mean'), ...levels.map((level) => amount(percent(level)))],
      result.meanByYear.map((mean, t) => [String(t + 1), mean, ...result.quantiles.map(({ byYear }) => byYear[t])]),
    ),
  ];
}

export function diversificationTables({ portfolio, project, analysis }: Results, id: SimulatedId): Table[] {
  const total = portfolio?.[id];
  if (!total || analysis.portfolio.length < 2) return [];
  const names = analysis.portfolio.map((line) => project.lines[line].name);
  const benefit = table(
    `Portfolio: ${METHODS[id].label.toLowerCase()} diversification`,
    [text('Level'), amount('Sum of lines'), amount('Portfolio'), amount('Diversification')],
    total.quantiles.map(({ quantile, total: whole, diversification = 0 }) => [
      percent(quantile),
      whole + diversification,
      whole,
      diversification,
    ]),
  );
  if (id !== 'predictive' || names.length > MOST_CORRELATED) return [benefit];
  const rows = correlationsOf(analysis).matrix.map((row, i) => [names[i], ...row]);
  return [
    benefit,
    table('Estimated correlations, after shrinking', [text('Line'), ...names.map((name) => statistic(name))], rows),
  ];
}
