const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);

export function normalDensity(x: number): number {
  return DENSITY_AT_ZERO * Math.exp(-0.5 * x * x);
}

/**
 * The standard normal distribution function, with full relative accuracy in the lower tail.
 * Near 0: 1/2 + phi(x) (x + x^3/3 + x^5/15 + ...). In the tails: phi(x) times Laplace's continued
 * fraction for Mills' ratio, 1 / (x + 1 / (x + 2 / (x + ...))), taken two terms at a time.
 */
export function normalCdf(x: number, density = normalDensity(x)): number {
  const square = x * x;
  if (square < 6.25) {
    let term = x;
    let series = x;
    for (let n = 3; Math.abs(term) > 1e-17; n += 2) {
      term *= square / n;
      series += term;
    }
    return 0.5 + density * series;
  }
  if (density === 0) return x < 0 ? 0 : 1;
  let rest = 0;
  for (let k = Math.ceil(4 + 220 / square); k > 0; k--) {
    rest = ((2 * k - 1) * 2 * k) / (square + 4 * k + 1 - rest);
  }
  const tail = (density * Math.abs(x)) / (square + 1 - rest);
  return x < 0 ? tail : 1 - tail;
}

/** The standard normal quantile, by Newton's method on log Phi, which is concave. */
export function normalQuantile(p: number): number {
  if (p === 0.5) return 0;
  if (p > 0.5) return -normalQuantile(1 - p);
  let x = -Math.sqrt(-2 * Math.log(2 * p));
  for (let i = 0; i < 50; i++) {
    const cdf = normalCdf(x);
    const step = (Math.log(cdf / p) * cdf) / normalDensity(x);
    x -= step;
    if (Math.abs(step) < 1e-14) break;
  }
  return x;
}
