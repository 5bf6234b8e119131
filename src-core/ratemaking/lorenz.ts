import { InputError } from '../common/problems';
import { indices, mean, sum } from '../numerics/arrays';
import { standardDeviation } from '../numerics/statistics';

export interface Lorenz {
  gini: number;
  /** Cumulative shares, from [0, 0] to [1, 1]. */
  points: [number, number][];
  /** By unit: the point that includes it. */
  pointOf: Int32Array;
}

/** Sorts by the key, merges keys that agree to 12 digits, and accumulates the shares of two quantities. */
export function lorenz(keys: readonly number[], horizontal: readonly number[], vertical: readonly number[]): Lorenz {
  const distinct = [...new Set(keys)].sort((a, b) => a - b);
  const place = new Map<number, number>();
  let n = 0;
  distinct.forEach((key, i) => place.set(key, i > 0 && key - distinct[i - 1] <= 1e-12 * Math.abs(key) ? n : ++n));
  const pointOf = Int32Array.from(keys, (key) => place.get(key) ?? 0);
  const points = indices(n + 1).map((): [number, number] => [0, 0]);
  const [width, height] = [sum(horizontal), sum(vertical)];
  pointOf.forEach((at, i) => {
    points[at][0] += horizontal[i] / width;
    points[at][1] += vertical[i] / height;
  });
  let area = 0;
  for (let j = 1; j <= n; j++) {
    area += points[j][0] * (2 * points[j - 1][1] + points[j][1]);
    points[j] = [points[j - 1][0] + points[j][0], points[j - 1][1] + points[j][1]];
  }
  return { gini: n === 1 ? 0 : 1 - area, points, pointOf };
}

/** Frees, Meyers and Cummings (2011): how well a competitor's premiums find the policies that the base misprices. */
export function orderedLorenz(
  base: readonly number[],
  competitor: readonly number[],
  losses: readonly number[],
): Omit<Lorenz, 'pointOf'> & { standardError: number } {
  if (base.some((premium) => premium <= 0) || !(sum(losses) > 0))
    throw new InputError('no-lorenz', 'an ordered Lorenz curve needs positive base premiums and a positive total loss');
  const { gini, points, pointOf } = lorenz(
    base.map((premium, i) => competitor[i] / premium),
    base,
    losses,
  );
  const [b, y] = [base, losses].map((values) => {
    const centre = mean(values);
    return values.map((value) => value / centre);
  });
  const c = b.map((premium, i) => (premium * points[pointOf[i]][1] + y[i] * (1 - points[pointOf[i]][0])) / 2);
  const centre = mean(c);
  return {
    gini,
    points,
    standardError:
      points.length === 2
        ? 0
        : standardDeviation(c.map((own, i) => 4 * own - 2 * centre * (y[i] + b[i]))) / Math.sqrt(c.length),
  };
}
