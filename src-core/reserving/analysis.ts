import { memoise } from '../common/problems';
import { futureCells } from '../triangle/calendar';
import type { Line } from './selection';
import type { ModelSettings } from './settings';

/** The data and the model settings. Models are fitted on demand and kept for as long as this object lives. */
export interface Analysis {
  readonly lines: readonly Line[];
  readonly settings: Readonly<ModelSettings>;
  /** The months that simulations count as a year. A backtest sets it to the span that it has hidden. */
  readonly yearMonths?: number;
  /** Long simulations report here. */
  progress?(fraction: number): void;
}

/** Turns `fit` into a function that works once for each analysis and key. */
export function shared<K, T>(fit: (analysis: Analysis, key: K) => T): (analysis: Analysis, key: K) => T {
  const known = new WeakMap<Analysis, (key: K) => T>();
  return (analysis, key) => {
    const get = known.get(analysis) ?? memoise((k: K) => fit(analysis, k));
    known.set(analysis, get);
    return get(key);
  };
}

/** The same for work that has no key. */
export function perAnalysis<T>(fit: (analysis: Analysis) => T): (analysis: Analysis) => T {
  const get = shared(fit);
  return (analysis) => get(analysis, undefined);
}

export const futureOf = shared((analysis, line: number) => futureCells(analysis.lines[line].triangle));

/** A function that gives the year in which a line's future period falls. */
export function yearOfPeriod({ lines, yearMonths = 12 }: Analysis, line: number): (period: number) => number {
  return (period) => Math.floor((period * lines[line].triangle.developmentGrain) / yearMonths);
}
