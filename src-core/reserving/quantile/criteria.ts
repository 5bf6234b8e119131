import { checkLoss } from '../../regression/check-loss';
import type { Analysis } from '../analysis';
import type { QuantileModel } from './prediction';
import { responseOf } from './response';

/** How well a fit follows the observed cells, on the scale amount / exposure. */
export interface Criteria {
  rmse: number;
  /** 100 x fitted / observed; null if the observed cells sum to 0. */
  percentageTotal: number | null;
  mae: number;
  /** In percent, over the cells that are not 0. */
  mape: number | null;
  checkLoss: number;
}

export interface FittedCells {
  observed: Float64Array;
  fitted: Float64Array;
}

/** Both models are measured against the analysis's exposure, so that their criteria can be compared. */
export function fittedCells(
  model: QuantileModel,
  analysis: Analysis,
  line: number,
  level: number,
  conversion = 1,
): FittedCells {
  const { settings } = analysis;
  const { origin, development, amount, exposure } = responseOf(analysis, line, settings.exposure);
  const prediction = model(analysis, line, level);
  const scale = settings.exposure === 'premium' ? 1 : conversion;
  return {
    observed: amount.map((value, k) => (scale * value) / exposure[k]),
    fitted: exposure.map((volume, k) => (scale * prediction.fitted(origin[k], development[k])) / volume),
  };
}

export function criteria(parts: readonly FittedCells[], level: number): Criteria {
  let cells = 0;
  let nonZero = 0;
  const total = { observed: 0, fitted: 0, squared: 0, absolute: 0, relative: 0, loss: 0 };
  for (const { observed, fitted } of parts) {
    for (let k = 0; k < observed.length; k++) {
      // A zero or negative cell can join an origin and a development period that no positive cells link.
      if (Number.isNaN(fitted[k])) continue;
      cells++;
      const error = observed[k] - fitted[k];
      total.observed += observed[k];
      total.fitted += fitted[k];
      total.squared += error * error;
      total.absolute += Math.abs(error);
      total.loss += checkLoss(error, level);
      if (observed[k] === 0) continue;
      total.relative += Math.abs(error / observed[k]);
      nonZero++;
    }
  }
  return {
    rmse: Math.sqrt(total.squared / cells),
    percentageTotal: total.observed === 0 ? null : (100 * total.fitted) / total.observed,
    mae: total.absolute / cells,
    mape: nonZero === 0 ? null : (100 * total.relative) / nonZero,
    checkLoss: total.loss,
  };
}
