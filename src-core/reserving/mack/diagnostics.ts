import { InputError } from '../../common/problems';
import { median, sum } from '../../numerics/arrays';
import { normalQuantile } from '../../numerics/normal';
import { correlation, ranks } from '../../numerics/statistics';
import { cellTimes } from '../../triangle/calendar';
import type { Analysis } from '../analysis';
import { weightOf } from '../chain-ladder/factors';
import { requireEqualGrains } from '../chain-ladder/model';
import { factorsOf } from '../chain-ladder/tail';
import { mackStepsOf } from './model';

export interface MackTest {
  statistic: number;
  expected: number;
  variance: number;
  range: [number, number];
  /** True if the statistic lies outside the range, against the assumption. */
  rejected: boolean;
}

function verdict(statistic: number, expected: number, variance: number, confidence: number): MackTest {
  if (!(variance > 0 && variance < Infinity))
    throw new InputError('too-few-ratios', 'the triangle has too few link ratios');
  const reach = normalQuantile(0.5 + confidence / 2) * Math.sqrt(variance);
  return {
    statistic,
    expected,
    variance,
    range: [expected - reach, expected + reach],
    rejected: Math.abs(statistic - expected) > reach,
  };
}

/** By step: the defined link ratios that the user has not excluded. */
function ratiosOf(analysis: Analysis, line: number): { origin: number; ratio: number }[][] {
  requireEqualGrains(analysis.lines[line].triangle);
  return factorsOf(analysis, line).steps.map(({ links }) =>
    links
      .filter(({ from, left }) => from !== 0 && left !== 'excluded')
      .map(({ origin, from, to }) => ({ origin, ratio: to / from })),
  );
}

/** Mack (1994), appendix H: do large or small link ratios gather on some diagonals? At 95%. */
export function calendarYearTest(analysis: Analysis, line: number): MackTest {
  const time = cellTimes(analysis.lines[line].triangle);
  const diagonals = new Map<number, { small: number; large: number }>();
  ratiosOf(analysis, line).forEach((column, step) => {
    const middle = median(column.map(({ ratio }) => ratio));
    for (const { origin, ratio } of column) {
      const counts = diagonals.get(time(origin, step)) ?? { small: 0, large: 0 };
      diagonals.set(time(origin, step), counts);
      if (ratio !== middle) counts[ratio < middle ? 'small' : 'large']++;
    }
  });
  let [statistic, expected, variance] = [0, 0, 0];
  for (const { small, large } of diagonals.values()) {
    const n = small + large;
    if (n < 2) continue;
    // choose(n - 1, floor((n - 1) / 2)) n / 2^n
    let central = n / 2 ** n;
    for (let i = 1; i <= (n - 1) >> 1; i++) central *= (n - i) / i;
    const mean = n / 2 - central;
    statistic += Math.min(small, large);
    expected += mean;
    variance += (n * (n - 1)) / 4 - central * (n - 1) + mean - mean * mean;
  }
  return verdict(statistic, expected, variance, 0.95);
}

/** Mack (1994), appendix G: are successive link ratios of an origin correlated? At 50%, as he advises. */
export function factorCorrelationTest(analysis: Analysis, line: number): MackTest {
  const columns = ratiosOf(analysis, line);
  const parts = columns.slice(1).flatMap((column, step) => {
    const before = new Map(columns[step].map(({ origin, ratio }) => [origin, ratio]));
    const both = column.filter(({ origin }) => before.has(origin));
    const spearman = correlation(
      ranks(both.map(({ ratio }) => ratio)),
      ranks(both.map(({ origin }) => before.get(origin) ?? 0)),
    );
    return both.length < 2 ? [] : [{ spearman, weight: both.length - 1 }];
  });
  const weight = sum(parts.map((part) => part.weight));
  return verdict(sum(parts.map((part) => part.spearman * part.weight)) / weight, 0, 1 / weight, 0.5);
}

export interface Residual {
  origin: number;
  step: number;
  fitted: number;
  value: number;
}

/** (ratio - f) sqrt(weight) / sigma, for the link ratios used, in the steps that have more than one. */
export function mackResiduals(analysis: Analysis, line: number): Residual[] {
  const { steps, power } = factorsOf(analysis, line);
  const parameters = mackStepsOf(analysis, line).steps;
  return steps.flatMap(({ used }, step) => {
    const { factor, sigma } = parameters[step];
    if (used.length < 2 || sigma === 0) return [];
    return used
      .filter(({ from }) => from !== 0)
      .map(({ origin, from, to }) => ({
        origin,
        step,
        fitted: from * factor,
        value: ((to / from - factor) * Math.sqrt(Math.abs(weightOf(from, power)))) / sigma,
      }));
  });
}
