import { normalQuantile } from './normal';

/** Stirling's series, after shifting x up to where it is exact to rounding. */
export function logGamma(x: number): number {
  let shift = 1;
  for (; x < 15; x++) shift *= x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingRest(x) - Math.log(shift);
}

/** log Gamma(x) less its leading terms, for x of 15 or more. */
function stirlingRest(x: number): number {
  const w = 1 / (x * x);
  return (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / x;
}

/** log of x^a e^-x / Gamma(a), arranged so that nothing large cancels when a is. */
function logGammaKernel(a: number, x: number): number {
  if (a < 15) return a * Math.log(x) - x - logGamma(a);
  const d = (x - a) / a;
  return a * (Math.log1p(d) - d) + 0.5 * Math.log(a / (2 * Math.PI)) - stirlingRest(a);
}

/** b0 + a1 / (b1 + a2 / (b2 + ...)) by Lentz's method. */
function continuedFraction(b0: number, term: (n: number) => [a: number, b: number]): number {
  const TINY = 1e-300;
  let value = b0 || TINY;
  let [c, d] = [value, 0];
  for (let n = 1; n < 1e6; n++) {
    const [a, b] = term(n);
    d = 1 / (b + a * d || TINY);
    c = b + a / c || TINY;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > 1e-15)) break;
  }
  return value;
}

/** The lower and upper tails of the gamma distribution with this shape and scale 1. */
export function gammaTails(x: number, shape: number): [lower: number, upper: number] {
  if (x <= 0) return [0, 1];
  if (x === Infinity) return [1, 0];
  const kernel = Math.exp(logGammaKernel(shape, x));
  if (x < shape + 1) {
    let term = 1 / shape;
    let series = term;
    for (let n = 1; term > 1e-17 * series; n++) series += term *= x / (shape + n);
    return [kernel * series, 1 - kernel * series];
  }
  const upper = kernel / continuedFraction(x + 1 - shape, (n) => [n * (shape - n), x + 2 * n + 1 - shape]);
  return [1 - upper, upper];
}

/** Newton's method on the log of the nearer tail against log x, from Wilson and Hilferty's approximation. */
export function gammaQuantile(p: number, shape: number): number {
  const cube = 1 - 1 / (9 * shape) + normalQuantile(p) / (3 * Math.sqrt(shape));
  let log = cube > 0.2 ? Math.log(shape * cube ** 3) : (Math.log(p) + logGamma(shape + 1)) / shape;
  const side = p > 0.5 ? 1 : 0;
  for (let i = 0; i < 200 && log > -700; i++) {
    const x = Math.exp(log);
    const tail = gammaTails(x, shape)[side];
    const step = ((side ? -1 : 1) * Math.log(tail / (side ? 1 - p : p)) * tail) / Math.exp(logGammaKernel(shape, x));
    log -= Math.max(-2, Math.min(2, step));
    if (Math.abs(step) < 1e-13) break;
  }
  return Math.exp(log);
}

export function chiSquareUpperTail(x: number, degrees: number): number {
  return gammaTails(x / 2, degrees / 2)[1];
}

/** The regularised incomplete beta function. */
function betaCdf(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - betaCdf(1 - x, b, a);
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b)) / a;
  return (
    front /
    continuedFraction(1, (n) => {
      const m = n >> 1;
      return [((n % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + n - 1) * (a + n)), 1];
    })
  );
}

/** The probability that Student's t lies further from 0 than `t`. */
export function studentTwoSided(t: number, degrees: number): number {
  return betaCdf(degrees / (degrees + t * t), degrees / 2, 0.5);
}

/** log x less the digamma function, which the gamma's likelihood equation sets equal to a statistic. */
export function logLessDigamma(x: number): number {
  let [y, shift] = [x, 0];
  for (; y < 15; y++) shift += 1 / y;
  const w = 1 / (y * y);
  return Math.log(x / y) + shift + 0.5 / y + w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w / 132))));
}
