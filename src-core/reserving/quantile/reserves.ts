import type { Warning } from '../../common/problems';
import { count, figure, percent } from '../../common/words';
import { sum } from '../../numerics/arrays';
import { tailOf } from '../chain-ladder/tail';
import type { MethodContext, Reserve } from '../method';
import { sumFuture } from '../reserve';
import type { QuantileModel } from './prediction';
import { rearrange } from './rearrange';
import { responseOf } from './response';

export interface QuantileReserve extends Reserve {
  quantile: number;
  /** The total of this level's own fit, before rearrangement. */
  unsortedTotal: number;
}

export const SUM_OF_CELL_QUANTILES =
  'An individual or longitudinal figure is a sum of cell quantiles, not a quantile of the total.';

/** Negative increments are material once they reach this share of the positive ones. */
const MATERIAL = 0.05;

/** A model's reserves at each level asked for, rearranged if asked. */
export function quantileReserves(model: QuantileModel, context: MethodContext): QuantileReserve[] {
  const { analysis, line, quantiles, warn } = context;
  const predictions = quantiles.map((level) => model(analysis, line, level));
  predictions.forEach(({ warnings }) => warnings.forEach(warn));
  [...tailOf(analysis, line).warnings, ...nonPositiveWarnings(context)].forEach(warn);

  const unsorted = predictions.map(({ future }) => future);
  const { sorted, moved } = rearrange(unsorted);
  if (moved > 0) {
    const cells = `${count(moved, 'future cell')} of ${figure(unsorted[0].length)}`;
    warn(
      context.rearrange
        ? {
            code: 'rearranged',
            message: `The fits cross, so the predictions of ${cells} were sorted across the levels.`,
          }
        : {
            code: 'crossing',
            message: `The fits cross in ${cells}: a higher level predicts less there than a lower one.`,
          },
    );
  }
  return quantiles.map((quantile, q) => {
    const own = sumFuture(analysis, line, unsorted[q]);
    return { quantile, ...(context.rearrange ? sumFuture(analysis, line, sorted[q]) : own), unsortedTotal: own.total };
  });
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
