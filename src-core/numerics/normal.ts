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

/** The standard normal quantile, by Newton's method on log Phi from the quick one. */
export function normalQuantile(p: number): number {
  if (p === 0.5) return 0;
  if (p > 0.5) return -normalQuantile(1 - p);
  let x = quickNormalQuantile(p);
  for (let i = 0; i < 50; i++) {
    const cdf = normalCdf(x);
    const step = (Math.log(cdf / p) * cdf) / normalDensity(x);
    x -= step;
    if (Math.abs(step) < 1e-8) break;
  }
  return x;
}

/** The normal quantile to nine digits, by Acklam's rational approximations: the one to call in a simulation. */
export function quickNormalQuantile(p: number): number {
  if (p <= 0.02425 || p >= 0.97575) return tailQuantile(p);
  const q = p - 0.5;
  const r = q * q;
  return (
    (q *
      (((((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r + 138.357751867269) * r -
        30.66479806614716) *
        r +
        2.506628277459239)) /
    (((((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r + 66.80131188771972) * r -
      13.28068155288572) *
      r +
      1)
  );
}

/** Apart, so that the common case is small enough to be inlined. */
function tailQuantile(p: number): number {
  const q = Math.sqrt(-2 * Math.log(p < 0.5 ? p : 1 - p));
  const x =
    (((((-0.007784894002430293 * q - 0.3223964580411365) * q - 2.400758277161838) * q - 2.549732539343734) * q +
      4.374664141464968) *
      q +
      2.938163982698783) /
    ((((0.007784695709041462 * q + 0.3224671290700398) * q + 2.445134137142996) * q + 3.754408661907416) * q + 1);
  return p < 0.5 ? x : -x;
}
