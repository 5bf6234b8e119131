import { largestMagnitude, sum } from '../../numerics/arrays';
import { crossProduct, leastSquares, linear, notConverged, type Design, type Grouped } from './design';

export interface ScoringFit {
  coefficients: Float64Array;
  information: Float64Array;
  objective: number;
}

/** Fills in a class's score and information at the linear predictor, and returns its part of the objective. */
type ClassTerms = (h: number, predictor: number, score: Float64Array, information: Float64Array) => number;

/** Fisher scoring from an intercept, with a step halved while the objective falls. */
function fisherScoring(design: Design, start: Float64Array, terms: ClassTerms, model: string): ScoringFit {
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

const intercept = ({ parameters }: Design, value: number): Float64Array =>
  new Float64Array(parameters).fill(value, 0, 1);

/** P(event) = exposure / (1 + exp(-x'a)). The objective is the log-likelihood less the events' log exposures. */
export function fitExposureLogit(
  design: Design,
  { start, values }: Grouped,
  events: Uint8Array,
  from?: Float64Array,
): ScoringFit {
  const rate = Math.min(0.99, sum(events) / sum(values));
  const terms: ClassTerms = (h, predictor, score, information) => {
    const s = 1 / (1 + Math.exp(-predictor));
    let [count, odds, oddsOfEvents, log, product] = [0, 0, 0, 0, 1];
    for (let i = start[h], end = start[h + 1]; i < end; i++) {
      const p = values[i] * s;
      odds += p / (1 - p);
      if (events[i] === 1) {
        count++;
        oddsOfEvents += p / (1 - p);
      } else if ((product *= 1 - p) < 1e-200) {
        // One logarithm serves many observations.
        log += Math.log(product);
        product = 1;
      }
    }
    score[h] = (1 - s) * (count - odds + oddsOfEvents);
    information[h] = (1 - s) * (1 - s) * odds;
    return count * Math.log(s) + log + Math.log(product);
  };
  return fisherScoring(design, from ?? intercept(design, Math.log(rate / (1 - rate))), terms, 'claim probability');
}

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
