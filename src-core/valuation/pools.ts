import { attempt, InputError } from '../common/problems';
import { isEmpty, leadOf } from '../line/line';
import { ROLES } from '../line/roles';
import { indices, mean } from '../numerics/arrays';
import { selectFactors } from '../reserving/chain-ladder/factors';
import { grainsOf } from '../reserving/quantile/pool';
import { defaultSelection } from '../reserving/selection';
import type { Triangle } from '../triangle/triangle';
import { valuedAs, type ValuedLine } from './close';

/** A total, a part or a line in doubt may show business that another line shows, so it joins no pool. */
function mayJoin(line: ValuedLine): boolean {
  const placed = line.place === 'portfolio' || (line.place === 'benchmark' && line.pool !== null);
  return placed && line.doubt === null && !isEmpty(line) && !ROLES[valuedAs(line)].standing;
}

/** The lines that share a label and are valued on triangles of one role. */
export function poolsOf(lines: readonly ValuedLine[]): number[][] {
  const pools = new Map<string, number[]>();
  lines.forEach((line, i) => {
    const key = JSON.stringify([line.pool, valuedAs(line)]);
    if (mayJoin(line)) (pools.get(key) ?? pools.set(key, []).get(key))?.push(i);
  });
  return [...pools.values()];
}

/** Patterns are alike while the share still to be paid differs by less than this factor, on average over the ages. */
const ALIKE = 1.5;
/** Added to the share still to be paid, so that the last few percent do not decide. */
const CUSHION = 0.05;

/** By age: the logarithm of the share that chain ladder leaves to be paid. */
function unpaidShares(triangle: Triangle): number[] {
  const factors = attempt(() => selectFactors(triangle, defaultSelection()).steps.map(({ factor }) => factor ?? 1));
  if (factors instanceof InputError) return [];
  return factors.map((_, j) => Math.log(Math.max(0, 1 - 1 / factors.slice(j).reduce((a, b) => a * b)) + CUSHION));
}

/** A label for each line that may be pooled, so that any two with one label have like patterns (complete linkage). */
export function proposePools(lines: readonly ValuedLine[]): (string | null)[] {
  const triangles = lines.map((line) => leadOf(line).triangle);
  const shares = triangles.map(unpaidShares);
  const distance = (a: number, b: number): number => {
    const ages = indices(Math.min(shares[a].length, shares[b].length));
    const comparable =
      ages.length && grainsOf(triangles[a]) === grainsOf(triangles[b]) && valuedAs(lines[a]) === valuedAs(lines[b]);
    return comparable ? mean(ages.map((j) => Math.abs(shares[a][j] - shares[b][j]))) : Infinity;
  };
  const joining = indices(lines.length).filter((line) => mayJoin(lines[line]));
  const pairs = joining
    .flatMap((a, i) => joining.slice(0, i).map((b) => ({ a, b, apart: distance(a, b) })))
    .filter(({ apart }) => apart < Math.log(ALIKE))
    .sort((x, y) => x.apart - y.apart);
  const poolOf = new Map(joining.map((line) => [line, [line]]));
  for (const { a, b } of pairs) {
    const [left = [], right = []] = [poolOf.get(a), poolOf.get(b)];
    if (left === right || left.some((i) => right.some((j) => distance(i, j) >= Math.log(ALIKE)))) continue;
    const merged = [...left, ...right];
    for (const line of merged) poolOf.set(line, merged);
  }
  const pools = [...new Set(poolOf.values())];
  return lines.map((_, line) => {
    const pool = poolOf.get(line);
    return pool && pools.length > 1 ? String(pools.indexOf(pool) + 1) : null;
  });
}
