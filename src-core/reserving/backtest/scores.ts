import { indices, mean, median } from '../../numerics/arrays';
import { checkLoss } from '../../regression/check-loss';

/** 0.05 to 0.95 in steps of 0.05. */
export const LOSS_LEVELS = indices(19).map((i) => Number((0.05 * (i + 1)).toFixed(2)));

export function meanCheckLoss(outcome: number, quantile: (level: number) => number): number {
  return mean(LOSS_LEVELS.map((level) => checkLoss(outcome - quantile(level), level)));
}

export interface Scores {
  cases: number;
  /** The Kolmogorov-Smirnov distance of the percentiles from uniform, and its 5% critical value. */
  ks: number;
  ksLimit: number;
  /** The share of outcomes within the central 90% interval. */
  coverage: number;
  /** The number above the 99.5% quantile. */
  exceedances: number;
  /** The check loss as a share of premium, over the cases that have premiums. */
  checkLoss: { median: number; mean: number } | null;
}

export function scoresOf(cases: readonly { percentile: number; checkLossShare: number | null }[]): Scores {
  const sorted = cases.map(({ percentile }) => percentile).sort((a, b) => a - b);
  const n = sorted.length;
  const losses = cases.flatMap(({ checkLossShare }) => checkLossShare ?? []);
  return {
    cases: n,
    ks: sorted.reduce((most, p, i) => Math.max(most, (i + 1) / n - p, p - i / n), 0),
    ksLimit: Math.min(1, 1.36 / Math.sqrt(n)),
    coverage: sorted.filter((p) => p >= 0.05 && p <= 0.95).length / n,
    exceedances: sorted.filter((p) => p > 0.995).length,
    checkLoss: losses.length ? { median: median(losses), mean: mean(losses) } : null,
  };
}

/** How the outcomes' percentiles are spread. A calibrated method spreads them evenly. */
export interface Uniformity {
  /** The share of cases in each tenth of the range. */
  tenths: number[];
  /** The p-p plot: the percentiles in order, each with its place in an even spread. */
  points: [uniform: number, observed: number][];
}

export function uniformityOf(cases: readonly { percentile: number }[]): Uniformity {
  const sorted = cases.map(({ percentile }) => percentile).sort((a, b) => a - b);
  const inTenth = (bin: number): number => sorted.filter((p) => Math.min(9, Math.floor(10 * p)) === bin).length;
  return {
    tenths: indices(10).map((bin) => inTenth(bin) / Math.max(1, sorted.length)),
    points: sorted.map((p, i) => [(i + 0.5) / sorted.length, p]),
  };
}
