import type { Warning } from '../../common/problems';
import type { Method } from '../method';
import { individualModel, type IndividualPrediction, type Range } from '../quantile/individual-model';
import { quantileReserves, SUM_OF_CELL_QUANTILES, type QuantileReserve } from '../quantile/reserves';

export interface IndividualResult extends QuantileReserve {
  objective: number;
  range: Range;
  saturated: boolean;
}

export function saturationWarning({ envelope }: IndividualPrediction, quantile: number): Warning | undefined {
  const further = envelope === 'upper' ? 'higher' : 'lower';
  return (
    envelope && {
      code: 'saturated',
      quantile,
      message: `The fit is saturated: it is the ${envelope} envelope of the data, and every ${further} level gives the same fit. The triangle has too few cells to tell these levels apart.`,
    }
  );
}

export const individual: Method<IndividualResult[]> = {
  label: 'Individual',
  colour: '#2563eb',
  meaning: SUM_OF_CELL_QUANTILES,
  run(context) {
    return quantileReserves(individualModel, context).map((reserve) => {
      const { quantile } = reserve;
      const fit = individualModel(context.analysis, context.line, quantile);
      const range = fit.range();
      const saturation = saturationWarning(fit, quantile);
      if (saturation) context.warn(saturation);
      if (range.includes(null)) {
        context.warn({
          code: 'unbounded-range',
          quantile,
          message:
            'Zero and negative increments leave the equally optimal fits without an upper bound, so the data barely determine this figure.',
        });
      }
      return Object.assign(reserve, { objective: fit.objective, range, saturated: saturation !== undefined });
    });
  },
  estimates: (results) => results,
};
