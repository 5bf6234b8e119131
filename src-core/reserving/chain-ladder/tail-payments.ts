import { indices, sum } from '../../numerics/arrays';
import type { Grain } from '../../triangle/triangle';
import { shared } from '../analysis';
import { factorsOf, tailOf } from './tail';

/** The shares of a tail that are paid in each development period after the last age. They add up to 1. */
export type TailShares = readonly number[];

const LONGEST_YEARS = 100;
/** The most that a year's payments of a given tail may be of the year's before. */
const SLOWEST_DECAY = 0.9;
/** So small a share is not worth more periods of its own. */
const NEGLIGIBLE = 1e-9;

/** The shares that `shareAt` gives, until next to nothing is left or the periods end. The last takes all that remains. */
function untilPaid(periods: number, shareAt: (period: number) => number): TailShares {
  const shares: number[] = [];
  let left = 1;
  while (shares.length < periods - 1) {
    const share = shareAt(shares.length);
    if (left - share < NEGLIGIBLE) break;
    shares.push(share);
    left -= share;
  }
  return [...shares, left];
}

/** Equal parts over so many years. One year means the one period after the last age, whatever the grain. */
export function equalShares(years: number, grain: Grain): TailShares {
  const periods = years === 1 ? 1 : (12 * years) / grain;
  return indices(periods).map(() => 1 / periods);
}

/**
 * Period k pays (1 - d) d^k, with d = T / (T + s) and at most 0.9 a year. `pattern` is g, the share of the ultimate paid
 * by each age; T = 1 - g[m] is the tail's share and s the last positive step of g. So the payments go on from that
 * step: s d + s d^2 + ... = T. A tail that takes money back is timed by its size.
 */
export function geometricShares(pattern: readonly number[], grain: Grain): TailShares {
  const tail = Math.abs(1 - pattern[pattern.length - 1]);
  const step = pattern.map((share, j) => share - (pattern[j - 1] ?? 0)).findLast((rise) => rise > 1e-12) ?? 0;
  const decay = tail === 0 ? 0 : Math.min(tail / (tail + step), SLOWEST_DECAY ** (grain / 12));
  return untilPaid((12 * LONGEST_YEARS) / grain, (period) => (1 - decay) * decay ** period);
}

/** Period k pays f[1] ... f[k - 1] (f[k] - 1) of an amount at the last age, where f are the factors of the curve. */
function sharesAlong(curve: readonly number[]): TailShares {
  let level = 1;
  const steps = curve.map((factor) => {
    const step = level * (factor - 1);
    level += step;
    return step;
  });
  const whole = sum(steps);
  return untilPaid(steps.length, (period) => steps[period] / whole);
}

/** g[j] = 1 / (f[j] ... f[m - 1] x tail). Nothing is taken as paid before a factor that is not positive. */
function patternOf(factors: readonly (number | null)[], tail: number): number[] {
  const pattern = [1 / tail];
  for (const factor of factors.toReversed()) pattern.unshift((factor ?? 1) > 0 ? pattern[0] / (factor ?? 1) : 0);
  return pattern;
}

/** How a line's tail is paid: over the years set for it, else along its fitted curve, else geometrically. */
export const tailSharesOf = shared((analysis, line: number): TailShares => {
  const { triangle, selection, heldTailShares } = analysis.lines[line];
  const { factor, curve } = tailOf(analysis, line);
  if (factor === 1) return [1];
  if (heldTailShares) return heldTailShares;
  if (selection.tail.years !== null) return equalShares(selection.tail.years, triangle.developmentGrain);
  if (curve) return sharesAlong(curve);
  const factors = factorsOf(analysis, line).steps.map((step) => step.factor);
  return geometricShares(patternOf(factors, factor), triangle.developmentGrain);
});

/** The shares of a tail that starts in this period, added up by year. */
export function sharesByYear(
  shares: TailShares,
  start: number,
  yearOf: (period: number) => number,
): { year: number; share: number }[] {
  const years = new Map<number, number>();
  shares.forEach((share, k) => years.set(yearOf(start + k), (years.get(yearOf(start + k)) ?? 0) + share));
  return [...years].map(([year, share]) => ({ year, share }));
}
