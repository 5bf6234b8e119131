import { largestMagnitude, sum } from '../../numerics/arrays';
import { crossProduct, leastSquares, linear, notConverged, type Design } from './design';

export interface ScoringFit {
  coefficients: Float64Array;
  information: Float64Array;
  objective: number;
}

/** Fills in a class's score and information at the linear predictor, and returns its part of the objective. */
export type ClassTerms = (h: number, predictor: number, score: Float64Array, information: Float64Array) => number;

/** Fisher scoring from an intercept, with a step halved while the objective falls. */
export function fisherScoring(design: Design, start: Float64Array, terms: ClassTerms, model: string): ScoringFit {
  const [score, weight] = [0, 1].map(() => new Float64Array(design.rows.length));
  const evaluate = (at: Float64Array): number =>
    design.rows.reduce((total, row, h) => total + terms(h, linear(row, at), score, weight), 0);
  let coefficients = start;
  let objective = evaluate(coefficients);
  for (let i = 0; i < 1000; i++) {
    const step = leastSquares(design, weight, score, model);
    if (largestMagnitude(step) < 1e-10) return { coefficients, objective, information: crossProduct(design, weight) };
    for (let share = Math.min(1, 3 / largestMagnitude(step)); ; share /= 2) {
      if (share < 1e-9) throw notConverged(model);
      const next = coefficients.map((value, k) => value + share * step[k]);
      const reached = evaluate(next);
      if (!(reached >= objective - 1e-12 * Math.abs(objective))) continue;
      [coefficients, objective] = [next, reached];
      break;
    }
    if (largestMagnitude(coefficients.subarray(1)) > 25) break;
  }
  throw notConverged(model);
}

export const intercept = ({ parameters }: Design, value: number): Float64Array =>
  new Float64Array(parameters).fill(value, 0, 1);

/** A log-link model with variance mean^power, from each class's size (or exposure) and total: Poisson, gamma or inverse Gaussian. */
export function fitLogLink(design: Design, sizes: Float64Array, totals: Float64Array, power: 1 | 2 | 3): ScoringFit {
  const terms: ClassTerms = (h, predictor, score, information) => {
    const mean = Math.exp(predictor);
    score[h] = (totals[h] - sizes[h] * mean) * mean ** (1 - power);
    information[h] = sizes[h] * mean ** (2 - power);
    return power === 1
      ? totals[h] * predictor - sizes[h] * mean
      : power === 2
        ? -totals[h] / mean - sizes[h] * predictor
        : (sizes[h] - totals[h] / (2 * mean)) / mean;
  };
  return fisherScoring(
    design,
    intercept(design, Math.log(sum(totals) / sum(sizes))),
    terms,
    power === 1 ? 'claim frequency' : 'mean severity',
  );
}
