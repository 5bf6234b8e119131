import type { Triangle } from '../triangle/triangle';

export const AVERAGES = ['volume', 'simple', 'regression'] as const;
export const TAIL_CURVES = ['given', 'exponential', 'inverse-power'] as const;

/** A link ratio, by the labels of its origin and of the development period that it starts from. */
export interface RatioName {
  origin: string;
  development: string;
}

export interface Tail {
  curve: (typeof TAIL_CURVES)[number];
  /** Used with the curve `given`. */
  factor: number;
  /** The standard error of the factor and Mack's sigma for it; null extrapolates them. */
  se: number | null;
  sigma: number | null;
}

/** How development factors are chosen. The rules apply in the order of the fields. */
export interface Selection {
  excluded: RatioName[];
  latest: number | null;
  dropHigh: boolean;
  dropLow: boolean;
  average: (typeof AVERAGES)[number];
  overrides: { development: string; factor: number; note: string }[];
  tail: Tail;
}

/** A line of business: its triangle and the choices made for it. */
export interface Line {
  triangle: Triangle;
  selection: Selection;
  /** The a priori loss ratio of Bornhuetter-Ferguson and Benktander. */
  lossRatio: number | null;
}

export function defaultSelection(): Selection {
  return {
    excluded: [],
    latest: null,
    dropHigh: false,
    dropLow: false,
    average: 'volume',
    overrides: [],
    tail: { curve: 'given', factor: 1, se: null, sigma: null },
  };
}

export function plainLine(triangle: Triangle): Line {
  return { triangle, selection: defaultSelection(), lossRatio: null };
}
