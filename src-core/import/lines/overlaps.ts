import { sum } from '../../numerics/arrays';
import { cumulative, latest } from '../../triangle/basis';
import type { Found } from '../triangles/found';

/** By `id`: the earlier triangle that holds the same amounts. */
export function repeats(found: readonly Found[]): Map<string, Found> {
  const first = new Map<string, Found>();
  const again = new Map<string, Found>();
  for (const one of found) {
    const rows = cumulative(one.triangle);
    const key = rows.map((row) => row.map((value) => value?.toPrecision(9)).join()).join(';');
    const earlier = first.get(key);
    if (!earlier) first.set(key, one);
    else if (rows.some((row) => row.some(Boolean))) again.set(one.id, earlier);
  }
  return again;
}

/** The triangles that are, to within rounding, the sum of all others of their measure and origins. */
export function totalsAmong(found: readonly Found[]): Set<Found> {
  const groups = new Map<string, { one: Found; toDate: number[] }[]>();
  for (const one of found) {
    const toDate = latest(one.triangle).map((amount) => amount ?? 0);
    const key = `${one.measure} ${one.triangle.origins.join()}`;
    if (toDate.some(Boolean)) (groups.get(key) ?? groups.set(key, []).get(key))?.push({ one, toDate });
  }
  const totals = new Set<Found>();
  for (const group of groups.values()) {
    if (group.length < 3) continue;
    const all = group[0].toDate.map((_, r) => sum(group.map(({ toDate }) => toDate[r])));
    const near = (amount: number, r: number): boolean =>
      Math.abs(all[r] - 2 * amount) <= Math.min(group.length, 0.01 * Math.abs(amount)) + 1e-9 * Math.abs(amount);
    for (const { one, toDate } of group) if (toDate.every(near)) totals.add(one);
  }
  return totals;
}
