import { memoise } from '../common/problems';
import { futureCells } from '../triangle/calendar';
import type { Triangle } from '../triangle/triangle';
import type { ModelSettings } from './settings';

/** A line of business: its triangle and the choices made for it. */
export interface Line {
  triangle: Triangle;
}

/** The data and the model settings. Models are fitted on demand and kept for as long as this object lives. */
export interface Analysis {
  readonly lines: readonly Line[];
  readonly settings: Readonly<ModelSettings>;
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
