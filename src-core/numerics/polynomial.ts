// A polynomial is its coefficients, from the constant up.

export function valueAt(p: ArrayLike<number>, t: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * t + p[k];
  return value;
}

export const derivative = (p: readonly number[]): number[] => p.slice(1).map((c, k) => c * (k + 1));
export const integral = (p: readonly number[]): number[] => [0, ...p.map((c, k) => c / (k + 1))];

/** Where p reaches `target` on a piece where it is monotone and does so: Newton steps, kept inside a bracket. */
export function solveMonotone(
  p: readonly number[],
  slope: readonly number[],
  target: number,
  from: number,
  to: number,
): number {
  const rising = valueAt(p, to) > valueAt(p, from);
  let t = (from + to) / 2;
  for (let i = 0; i < 100; i++) {
    const gap = valueAt(p, t) - target;
    if (gap > 0 === rising) to = t;
    else from = t;
    const next = t - gap / valueAt(slope, t);
    if (Math.abs(next - t) < 1e-15) break;
    t = next > from && next < to ? next : (from + to) / 2;
  }
  return t;
}

/** 0, the points of (0, 1) where p turns, and 1. */
export function monotonePieces(p: readonly number[]): number[] {
  if (p.length <= 2) return [0, 1];
  const slope = derivative(p);
  const cuts = monotonePieces(slope);
  const turns = cuts
    .slice(1)
    .flatMap((to, i) =>
      valueAt(slope, cuts[i]) * valueAt(slope, to) < 0 ? [solveMonotone(slope, derivative(slope), 0, cuts[i], to)] : [],
    );
  return [0, ...turns, 1];
}
