import { dot, largestMagnitude, sum } from '../../numerics/arrays';
import { solveSymmetric } from '../../numerics/dense';
import { normalQuantile } from '../../numerics/normal';
import { findPeak } from '../../numerics/roots';
import { gammaQuantile, logGamma } from '../../numerics/special';
import {
  covarianceOf,
  crossProduct,
  gather,
  leastSquares,
  linear,
  notConverged,
  sizesOf,
  standardErrorsOf,
  sumsOf,
  type Design,
  type Estimates,
  type Grouped,
} from './design';

const MODEL = 'generalised gamma regression';
/** Below this the general formulas lose precision, and the lognormal's take over. */
const LOGNORMAL = 1e-3;
const SHAPES = [0, 0.05, 0.2, 0.4, 0.7, 1, 1.5, 2.2, 3.5, 5];

/** z = x'gamma + omega log(G / k) / kappa, with G gamma of shape k = 1 / kappa^2. The errors take kappa as known. */
export interface GeneralisedGamma extends Estimates {
  kappa: number;
  omega: number;
  logLikelihood: number;
}

/** The quantile of z - x'gamma. */
export function errorQuantile({ kappa, omega }: GeneralisedGamma, level: number): number {
  if (kappa === 0) return omega * normalQuantile(level);
  return (omega / kappa) * Math.log(gammaQuantile(kappa > 0 ? level : 1 - level, kappa ** -2) * kappa ** 2);
}

/** With a null `kappa`, the best one that is not negative. */
export function fitGeneralisedGamma(design: Design, data: Grouped, kappa: number | null): GeneralisedGamma {
  const n = data.values.length;
  const coefficients = leastSquares(design, sizesOf(data), sumsOf(data), MODEL);
  const fits = design.rows.map((row) => linear(row, coefficients));
  const omega = Math.sqrt(sum(sumsOf(data, (z, h) => (z - fits[h]) ** 2)) / n);
  if (!(omega > 1e-10)) throw notConverged(MODEL);
  const standardErrors = standardErrorsOf(covarianceOf(crossProduct(design, sizesOf(data))), omega ** 2);
  const lognormal = {
    kappa: 0,
    omega,
    coefficients,
    standardErrors,
    logLikelihood: -n * (Math.log(omega * Math.sqrt(2 * Math.PI)) + 0.5),
  };
  let latest: GeneralisedGamma = lognormal;
  const at = (shape: number): GeneralisedGamma =>
    Math.abs(shape) < LOGNORMAL ? lognormal : (latest = withShape(design, data, shape, latest));
  if (kappa !== null) return at(kappa);

  let best = 0;
  for (
    let reached = lognormal.logLikelihood;
    at(SHAPES[best + 1]).logLikelihood > reached;
    reached = latest.logLikelihood
  ) {
    if (++best === SHAPES.length - 1) throw notConverged(MODEL);
  }
  const found = at(findPeak((shape) => at(shape).logLikelihood, SHAPES[Math.max(0, best - 1)], SHAPES[best + 1], 1e-6));
  return found.logLikelihood > lognormal.logLikelihood ? found : lognormal;
}

/** Newton's method in gamma / omega and 1 / omega, where the likelihood is concave. */
function withShape(
  design: Design,
  { start, values }: Grouped,
  kappa: number,
  from: GeneralisedGamma,
): GeneralisedGamma {
  const [m, n, k] = [design.parameters, values.length, kappa ** -2];
  const evaluate = (theta: Float64Array): { value: number; gradient: Float64Array; hessian: Float64Array } => {
    const [first, second, cross] = [0, 1, 2].map(() => new Float64Array(design.rows.length));
    let [value, slope, curvature] = [
      n * (Math.log(theta[m]) + (k - 0.5) * Math.log(k) - logGamma(k) - k),
      n / theta[m],
      n / theta[m] ** 2,
    ];
    design.rows.forEach((row, h) => {
      for (let fit = linear(row, theta), i = start[h]; i < start[h + 1]; i++) {
        const v = kappa * (theta[m] * values[i] - fit);
        const e = Math.expm1(v);
        value += k * (v - e);
        first[h] += e / kappa;
        slope -= (values[i] * e) / kappa;
        second[h] += e + 1;
        cross[h] -= (e + 1) * values[i];
        curvature += (e + 1) * values[i] ** 2;
      }
    });
    const [block, edge] = [crossProduct(design, second), [...gather(design, cross), curvature]];
    const hessian = new Float64Array((m + 1) ** 2).map((_, at) => {
      const [a, b] = [Math.floor(at / (m + 1)), at % (m + 1)];
      return a === m || b === m ? edge[Math.min(a, b)] : block[a * m + b];
    });
    return { value, gradient: Float64Array.of(...gather(design, first), slope), hessian };
  };
  let theta = Float64Array.of(...from.coefficients, 1).map((value) => value / from.omega);
  let state = evaluate(theta);
  for (let i = 0; i < 200; i++) {
    const step = state.gradient.slice();
    if (!solveSymmetric(state.hessian.slice(), step)) break;
    if (largestMagnitude(step) < 1e-9) {
      const coefficients = theta.subarray(0, m).map((value) => value / theta[m]);
      const covariance = covarianceOf(state.hessian);
      // The delta method, for gamma = theta / theta[m].
      const error = (c: number, v: Float64Array): number =>
        Math.sqrt(
          dot([1, -2 * coefficients[c], coefficients[c] ** 2], [v[c * (m + 2)], v[c * (m + 1) + m], v[m * (m + 2)]]),
        ) / theta[m];
      return {
        kappa,
        omega: 1 / theta[m],
        coefficients,
        standardErrors: covariance ? [...coefficients].map((_, c) => error(c, covariance)) : [],
        logLikelihood: state.value,
      };
    }
    for (let share = 1; share > 1e-9; share /= 2) {
      const next = theta.map((value, c) => value + share * step[c]);
      const trial = evaluate(next);
      if (!(trial.value >= state.value - 1e-9 * n)) continue;
      [theta, state] = [next, trial];
      break;
    }
  }
  throw notConverged(MODEL);
}
