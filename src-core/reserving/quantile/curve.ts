import { fitTwoWayPath, type TwoWayEffects } from '../../regression/two-way/fit';
import { futureOf, shared, type Analysis } from '../analysis';
import { tailOf } from '../chain-ladder/tail';
import { sumFuture } from '../reserve';
import { asEffects, individualData, type Range } from './individual-model';
import { predictCells } from './prediction';

const POINTS = 100;

/** The levels that are fitted and sorted, whichever are shown: (k - 0.5) / 100. */
export const CURVE_LEVELS: readonly number[] = Array.from({ length: POINTS }, (_, k) => (k + 0.5) / POINTS);

/** One line's individual fit as a function of the level. It never falls, in any cell. */
export interface QuantileCurve {
  /** Amounts in the order of `futureCells`. */
  future(level: number): Float64Array;
  /** The reserve with its tail, and the band that holds it. */
  point(level: number): { total: number; range: Range };
  /** Whether some cell is read from a fit in which zero and negative increments have sunk it to 0. */
  partlyZero(level: number): boolean;
  /** At how many of the fitted levels the data leave some future cell open. */
  openLevels: number;
}

/** The value at position 100 q + 0.5, kept within 1 to 100, linearly between neighbours: R's quantile of type 5. */
function placeOf(level: number): { below: number; weight: number } {
  const exact = Math.min(POINTS - 1, Math.max(0, POINTS * level - 0.5));
  // A fitted level must not take a rounding error's share of its neighbour, which may be infinite.
  const position = Math.abs(exact - Math.round(exact)) < 1e-12 ? Math.round(exact) : exact;
  return { below: Math.floor(position), weight: position % 1 };
}

function between(values: Float64Array, at: number, weight: number): number {
  return weight === 0 || values[at] === values[at + 1]
    ? values[at]
    : values[at] + weight * (values[at + 1] - values[at]);
}

/** The values are nearly in order, which suits an insertion sort. */
function sortNearlySorted(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

interface Sorted {
  /** [cell * POINTS + position]. */
  cells: Float64Array;
  /** By position, over all cells: the canonical predictions, the lowest and the highest. */
  sums: Record<'canonical' | 'lowest' | 'highest', Float64Array>;
  openLevels: number;
}

/**
 * Sorts each future cell's predictions across the fits, and likewise its lowest and its highest ones. Sorting keeps
 * order, so the three stay in order at each position.
 *
 * At a low level, the effects that are dropped can cut every chain between a cell's origin and its development period.
 * Any amount is then optimal: the band says so, and the cell takes its amount from the level above.
 */
function sortCells(analysis: Analysis, line: number, fits: readonly TwoWayEffects[]): Sorted {
  const { futureExposure, invert } = individualData(analysis, line).response;
  const { origin, development } = futureOf(analysis, line);
  const cells = new Float64Array(origin.length * POINTS);
  const byPosition = (): Float64Array => new Float64Array(POINTS);
  const [canonical, lowest, highest, open] = [byPosition(), byPosition(), byPosition(), byPosition()];
  const sums = { canonical: byPosition(), lowest: byPosition(), highest: byPosition() };
  for (let k = 0; k < origin.length; k++) {
    const r = origin[k];
    const j = development[k];
    const exposure = futureExposure[k];
    if (exposure === 0) continue;
    let amount = 0;
    let low = 0;
    let high = 0;
    for (let p = POINTS - 1; p >= 0; p--) {
      const fit = fits[p];
      if (p === POINTS - 1 || fit !== fits[p + 1]) {
        if (fit.rowState(r) !== 'estimated' || fit.columnState(j) !== 'estimated') amount = low = high = 0;
        else {
          const y = fit.predict(r, j);
          if (Number.isNaN(y)) {
            low = invert(-Infinity);
            high = Infinity;
            for (let same = p; same >= 0 && fits[same] === fit; same--) open[same] = 1;
          } else {
            const least = fit.lowest(r, j);
            const most = fit.highest(r, j);
            amount = exposure * invert(y);
            low = least < y ? exposure * invert(least) : amount;
            high = most > y ? exposure * invert(most) : amount;
          }
        }
      }
      canonical[p] = amount;
      lowest[p] = low;
      highest[p] = high;
    }
    sortNearlySorted(canonical);
    sortNearlySorted(lowest);
    sortNearlySorted(highest);
    for (let p = 0; p < POINTS; p++) {
      cells[k * POINTS + p] = canonical[p];
      sums.canonical[p] += canonical[p];
      sums.lowest[p] += lowest[p];
      sums.highest[p] += highest[p];
    }
  }
  return { cells, sums, openLevels: open.reduce((total, flag) => total + flag, 0) };
}

function sortedFits(analysis: Analysis, line: number): Sorted {
  const { response, data } = individualData(analysis, line);
  const fits = fitTwoWayPath(data, POINTS);
  // This throws where even the highest level, which drops the least, leaves a cell open.
  predictCells(analysis, line, CURVE_LEVELS[POINTS - 1], response, asEffects(fits[POINTS - 1]));
  return sortCells(analysis, line, fits);
}

/**
 * The rearranged quantile curve of Chernozhukov, Fernández-Val and Galichon (2010): each future cell's predictions at
 * the 100 fixed levels, sorted. It is worked out once a line, and any level is read from it.
 */
export const curveOf = shared((analysis, line: number): QuantileCurve => {
  const { cells, sums, openLevels } = sortedFits(analysis, line);
  const size = cells.length / POINTS;
  // A tail adds (factor - 1) x (paid + future), so the reserve is factor x future plus the tail on what is paid.
  const { factor } = tailOf(analysis, line);
  const tailOnPaid = sumFuture(analysis, line, new Float64Array(size)).total;
  return {
    openLevels,
    future(level) {
      const { below, weight } = placeOf(level);
      const amounts = new Float64Array(size);
      for (let k = 0; k < size; k++) amounts[k] = between(cells, k * POINTS + below, weight);
      return amounts;
    },
    point(level) {
      const { below, weight } = placeOf(level);
      const reserve = (future: Float64Array): number => tailOnPaid + factor * between(future, below, weight);
      const bound = (future: Float64Array): number | null =>
        Number.isFinite(reserve(future)) ? reserve(future) : null;
      return { total: reserve(sums.canonical), range: [bound(sums.lowest), bound(sums.highest)] };
    },
    partlyZero(level) {
      const { below } = placeOf(level);
      if (analysis.settings.scale !== 'log') return false;
      for (let at = 0; at < cells.length; at += POINTS)
        if (cells[at + below] === 0 && cells[at + POINTS - 1] > 0) return true;
      return false;
    },
  };
});
