import type { Warning } from '../../common/problems';
import { count, figure, percent } from '../../common/words';
import { sum } from '../../numerics/arrays';
import { tailOf } from '../chain-ladder/tail';
import type { MethodContext, Reserve } from '../method';
import { sumFuture } from '../reserve';
import { curveOf } from './curve';
import { futureAt, QUANTILE_MODELS, type QuantileMethodId } from './models';
import type { Prediction } from './prediction';
import { responseOf } from './response';

export interface QuantileReserve extends Reserve {
  quantile: number;
  /** The total of this level's own fit. */
  unsortedTotal: number;
}

export const SUM_OF_CELL_QUANTILES =
  'An individual or longitudinal figure is a sum of cell quantiles, not a quantile of the total.';

/** Negative increments are material once they reach this share of the positive ones. */
const MATERIAL = 0.05;

/** A method's reserves at each level asked for. No figure depends on the other levels. */
export function quantileReserves(id: QuantileMethodId, context: MethodContext): QuantileReserve[] {
  const { analysis, line, quantiles, rearrange, warn } = context;
  const fits = quantiles.map((level) => QUANTILE_MODELS[id](analysis, line, level));
  fits.forEach(({ warnings }) => warnings.forEach(warn));
  [...tailOf(analysis, line).warnings, ...nonPositiveWarnings(context)].forEach(warn);
  const reserves = quantiles.map((quantile, q) => ({
    quantile,
    ...sumFuture(analysis, line, futureAt(id, analysis, line, quantile, rearrange)),
    unsortedTotal: sumFuture(analysis, line, fits[q].future).total,
  }));
  if (id === 'longitudinal') fallingTotals(reserves).forEach(warn);
  else (rearrange ? curveWarnings(context, fits) : crossingCells(fits)).forEach(warn);
  return reserves;
}

const falls = (from: number, to: number): boolean => to < from - 1e-9 * Math.abs(from);

function fallingTotals(reserves: readonly QuantileReserve[]): Warning[] {
  return reserves.slice(1).flatMap(({ quantile, total }, q) => {
    const lower = reserves[q];
    const message = `The fits cross: the reserve at ${percent(quantile)} is below that at ${percent(lower.quantile)}.`;
    return falls(lower.total, total) ? [{ code: 'crossing', quantile, message }] : [];
  });
}

function crossingCells(fits: readonly Prediction[]): Warning[] {
  const cells = fits[0].future;
  const crossed = cells.filter((_, k) =>
    fits.some(({ future }, q) => q > 0 && falls(fits[q - 1].future[k], future[k])),
  );
  const message = `The fits cross in ${count(crossed.length, 'future cell')} of ${figure(cells.length)}: a higher level predicts less there than a lower one.`;
  return crossed.length ? [{ code: 'crossing', message }] : [];
}

/** What the levels' own fits do not tell of the curve. */
function curveWarnings({ analysis, line, quantiles }: MethodContext, fits: readonly Prediction[]): Warning[] {
  const { partlyZero, openLevels } = curveOf(analysis, line);
  const warnings: Warning[] = quantiles
    .filter((level, q) => fits[q].warnings.length === 0 && partlyZero(level))
    .map((quantile) => ({
      code: 'partly-zero',
      quantile,
      message:
        'Just below this level, zero and negative increments make some cells predict 0, so those cells count only in part.',
    }));
  if (openLevels > 0) {
    warnings.push({
      code: 'open-levels',
      message: `At ${openLevels} of the curve's 100 levels no chain of positive increments determines some cells, so they take their amount from the next level up. Try the identity scale.`,
    });
  }
  return warnings;
}

function nonPositiveWarnings({ analysis, line }: MethodContext): Warning[] {
  if (analysis.settings.scale !== 'log') return [];
  const { amount } = responseOf(analysis, line, 'none');
  const negative = -sum(amount.filter((value) => value < 0));
  const share = negative / sum(amount.filter((value) => value > 0));
  if (share < MATERIAL) return [];
  return [
    {
      code: 'negative-increments',
      message: `Negative increments come to ${percent(Number(share.toFixed(2)))} of the positive ones, and the log scale can never predict one. Use the identity scale (--scale identity).`,
    },
  ];
}
