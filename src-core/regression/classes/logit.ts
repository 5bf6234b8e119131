import { sum } from '../../numerics/arrays';
import type { Design, Grouped } from './design';
import { fisherScoring, intercept, type ClassTerms, type ScoringFit } from './glm';

/** Over a class, with p = exposure x s: the sums of p / (1 - p) and of log(1 - p). */
interface Sums {
  odds: number;
  log: number;
}

/** Below this s, so many terms of a power series in s are exact to rounding. */
const SERIES = { below: 0.4, terms: 42 };

/** Just under 1, so that a full year's exposure keeps finite odds. */
const HIGHEST = 1 - 1e-12;

function directly({ start, values }: Grouped, h: number, s: number): Sums {
  let odds = 0;
  let log = 0;
  // One logarithm serves a whole run of observations.
  let product = 1;
  for (let i = start[h], end = start[h + 1]; i < end; i++) {
    const p = values[i] * s;
    odds += p / (1 - p);
    product *= 1 - p;
    if (product > 1e-200) continue;
    log += Math.log(product);
    product = 1;
  }
  return { odds, log: log + Math.log(product) };
}

function bySeries(moments: Float64Array, s: number): Sums {
  let odds = 0;
  let log = 0;
  for (let k = moments.length; k > 0; k--) {
    odds = s * (odds + moments[k - 1]);
    log = s * (log - moments[k - 1] / k);
  }
  return { odds, log };
}

/** By class: the sums of exposure, of its square, and so on. With them, a refit on the same exposures reads only the events. */
export function exposureMoments({ start, values }: Grouped): Float64Array[] {
  return Array.from(start.subarray(1), (end, h) => {
    const moments = new Float64Array(SERIES.terms);
    for (let i = start[h]; i < end; i++)
      for (let k = 0, power = values[i]; k < SERIES.terms && power > 1e-30; k++, power *= values[i])
        moments[k] += power;
    return moments;
  });
}

/**
 * P(event) = exposure x s, with s = 1 / (1 + exp(-x'a)). `events` holds the exposures of the observations that had one.
 * The objective is the log-likelihood less the events' log exposures.
 */
export function fitExposureLogit(
  design: Design,
  exposure: Grouped,
  events: Grouped,
  refit?: { from: Float64Array; moments: Float64Array[] },
): ScoringFit {
  const terms: ClassTerms = (h, predictor, score, information) => {
    const s = Math.min(HIGHEST, 1 / (1 + Math.exp(-predictor)));
    const all = refit && s < SERIES.below ? bySeries(refit.moments[h], s) : directly(exposure, h, s);
    const own = directly(events, h, s);
    const count = events.start[h + 1] - events.start[h];
    score[h] = (1 - s) * (count - all.odds + own.odds);
    information[h] = (1 - s) * (1 - s) * all.odds;
    return count * Math.log(s) + all.log - own.log;
  };
  const overall = (): Float64Array => {
    const rate = Math.min(0.99, events.values.length / sum(exposure.values));
    return intercept(design, Math.log(rate / (1 - rate)));
  };
  return fisherScoring(design, refit?.from ?? overall(), terms, 'claim probability');
}
