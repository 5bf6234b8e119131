/** A root of a continuous function by the Illinois method. Undefined if it has one sign at both ends. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-12): number | undefined {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return undefined;
  for (let i = 0; i < 300 && Math.abs(b - a) > tolerance && fb !== 0; i++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    // Every third step halves the bracket, which bounds the work on a badly curved function.
    const x = i % 3 === 2 || !((secant - a) * (secant - b) < 0) ? (a + b) / 2 : secant;
    const fx = f(x);
    if (Math.sign(fx) === Math.sign(fb)) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/** Where a function with one peak is highest, by golden sections. */
export function findPeak(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  const GOLDEN = (Math.sqrt(5) - 1) / 2;
  let [a, b] = [low, high];
  let [x, y] = [b - GOLDEN * (b - a), a + GOLDEN * (b - a)];
  let [fx, fy] = [f(x), f(y)];
  while (b - a > tolerance) {
    if (fx > fy) [b, y, fy, fx] = [y, x, fx, f((x = y - GOLDEN * (y - a)))];
    else [a, x, fx, fy] = [x, y, fy, f((y = x + GOLDEN * (b - x)))];
  }
  return (a + b) / 2;
}
