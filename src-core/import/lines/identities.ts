import { sum } from '../../numerics/arrays';
import { incremental } from '../../triangle/basis';
import { valuationTime } from '../../triangle/calendar';
import { matchOrigins } from '../../triangle/pairing';
import type { Rows } from '../../triangle/triangle';
import type { Candidate } from './candidate';

/** A cell that two triangles both have, by its place in the first. */
export interface Pair {
  origin: number;
  development: number;
  a: number;
  b: number;
}

/** `b` laid out on the origins and development periods of `a`. Ages are matched where they agree, else places. */
export function laidOn(a: Candidate, b: Candidate, rows: Rows = b.rows): Rows {
  const [own, other] = [a.found.triangle, b.found.triangle];
  if (own.originGrain !== other.originGrain) return own.values.map(() => []);
  const byAge = own.ages.map((age) => other.ages.indexOf(age));
  const columns =
    own.developmentGrain === other.developmentGrain && byAge.every((j) => j < 0) ? own.ages.map((_, j) => j) : byAge;
  return matchOrigins(own, other).map((r, origin) => own.values[origin].map((_, j) => rows[r]?.[columns[j]] ?? null));
}

export function pairsOf(a: Candidate, b: Candidate, rowsOfA: Rows = a.rows, rowsOfB: Rows = b.rows): Pair[] {
  const other = laidOn(a, b, rowsOfB);
  const pairs: Pair[] = [];
  rowsOfA.forEach((row, origin) =>
    row.forEach((value, development) => {
      const twin = other[origin][development] ?? null;
      if (value !== null && twin !== null && (value !== 0 || twin !== 0))
        pairs.push({ origin, development, a: value, b: twin });
    }),
  );
  return pairs;
}

/** What one of `b`'s amounts is in the unit of `a`, as far as both say. */
export const unitRatio = (a: Candidate, b: Candidate): number => (a.unit && b.unit ? b.unit / a.unit : 1);

/** How far rounding can have moved a running total by this development period. */
function slack(candidate: Candidate, development: number): number {
  return (candidate.rounding() / 2) * (candidate.found.triangle.basis === 'incremental' ? development + 1 : 1);
}

const FEWEST_CELLS = 3;
const SCALES = [1, 1e3, 1e-3, 1e6, 1e-6, -1];

/** The share of their common cells in which `b` is `a`, on either basis and in any unit. */
export function shareEqual(a: Candidate, b: Candidate): number {
  const shares = [
    [a.rows, b.rows],
    // One of them may have been read on the wrong basis.
    [a.cells, b.cells],
    [incremental(a.found.triangle), b.cells],
    [a.cells, incremental(b.found.triangle)],
  ].flatMap(([rowsOfA, rowsOfB]) => {
    const pairs = pairsOf(a, b, rowsOfA, rowsOfB);
    if (new Set(pairs.map((pair) => pair.a)).size < FEWEST_CELLS) return 0;
    return SCALES.map((scale) => {
      const equal = pairs.filter((pair) => {
        // The same figure, rounded alike, stays the same. Rounding explains a difference only in far larger amounts.
        const alike = Math.abs(scale) === 1 && a.rounding() === b.rounding();
        const limit = !alike ? 0.5 : a.found.triangle.basis === b.found.triangle.basis ? 0 : 0.002;
        const leeway = Math.min(
          slack(a, pair.development) + Math.abs(scale) * slack(b, pair.development),
          limit * Math.abs(pair.a),
        );
        return Math.abs(pair.a - scale * pair.b) <= leeway + 1e-9 * Math.abs(pair.a);
      });
      const totals = [sum(equal.map((pair) => pair.a)), scale * sum(equal.map((pair) => pair.b))];
      return Math.abs(totals[0] - totals[1]) <= 0.02 * Math.abs(totals[0]) ? equal.length / pairs.length : 0;
    });
  });
  return Math.max(...shares);
}

/** The same claims by another grain or kind of origin share no cell, but come to the same amount to date. */
export function sameToDate(a: Candidate, b: Candidate): boolean {
  const [own, other, ratio] = [a.found.triangle, b.found.triangle, unitRatio(a, b)];
  const step = Math.max(a.rounding(), b.rounding() * ratio, 1e-9 * Math.abs(a.size));
  const regrained = own.originGrain !== other.originGrain || own.developmentGrain !== other.developmentGrain;
  // Two totals of few digits can be equal by chance. That is less likely where one is plainly cut another way.
  const digits = regrained ? 3 : 5;
  const leeway = (regrained ? Math.sqrt(own.origins.length + other.origins.length) : 1) * step;
  return Math.abs(a.size) > 10 ** digits * leeway && Math.abs(a.size - b.size * ratio) <= leeway;
}

/** The months by which `a` is valued later than `b`, where both have dates. */
export function monthsLater({ found: { triangle: a } }: Candidate, { found: { triangle: b } }: Candidate): number {
  return a.dated && b.dated
    ? valuationTime(a) - valuationTime(b)
    : (a.origins.length - b.origins.length) * a.originGrain;
}

export interface Term {
  candidate: Candidate;
  rows: Rows;
  factor: number;
}

export const termOf = (whole: Candidate, candidate: Candidate, rows = candidate.rows, sign = 1): Term => ({
  candidate,
  rows,
  factor: sign * unitRatio(whole, candidate),
});

/** True if `whole` is the sum of the terms in every cell, to within rounding, and each term is more than rounding. */
export function isSum(whole: Candidate, terms: readonly Term[], rows: Rows = whole.rows, tolerance = 1e-7): boolean {
  const laid = terms.map((term) => laidOn(whole, term.candidate, term.rows));
  const seen = new Set<number>();
  let [amounts, leeways] = [0, 0];
  const holds = rows.every((row, r) =>
    row.every((value, j) => {
      if (value === null) return true;
      // A part with fewer development periods stays at its last amount, and one with fewer origins adds nothing.
      const parts = laid.map((own, k) => terms[k].factor * (own[r][j] ?? own[r].findLast((one) => one !== null) ?? 0));
      const leeway = slack(whole, j) + sum(terms.map((term) => Math.abs(term.factor) * slack(term.candidate, j)));
      const gap = Math.abs(value - sum(parts));
      seen.add(value);
      [amounts, leeways] = [
        amounts + Math.min(Math.abs(value), ...(terms.length > 2 ? [] : parts.map(Math.abs))),
        leeways + gap,
      ];
      return gap <= leeway + tolerance * Math.abs(value);
    }),
  );
  return holds && seen.size > FEWEST_CELLS + 1 && amounts > 0 && (tolerance > 1e-7 || amounts > 20 * leeways);
}

/** The most steps of one search for the parts of a total. */
const PATIENCE = 4000;

/** Two or more of `others` that add up to `whole`: a search over the amounts to date, largest part first. */
export function partsOf(whole: Candidate, others: readonly Candidate[]): Candidate[] | undefined {
  const toDate = (rows: Rows, factor: number): number[] =>
    rows.map((row) => factor * (row.findLast((value) => value !== null) ?? 0));
  const parts = others
    .map((candidate) => ({ candidate, amounts: toDate(laidOn(whole, candidate), unitRatio(whole, candidate)) }))
    .map((part) => ({ ...part, size: sum(part.amounts) }))
    .filter(({ size }) => size > 0)
    .sort((a, b) => b.size - a.size);
  const width = whole.found.triangle.ages.length;
  const leeway =
    slack(whole, width) +
    sum(parts.map(({ candidate }) => unitRatio(whole, candidate) * slack(candidate, width))) +
    1e-7 * Math.abs(whole.size);
  const available = parts.map((_, k) => sum(parts.slice(k).map(({ size }) => size)));
  let steps = 0;
  const search = (from: number, left: number[], taken: Candidate[]): Candidate[] | undefined => {
    const closes = taken.length > 1 && left.every((amount) => Math.abs(amount) <= leeway);
    if (
      closes &&
      isSum(
        whole,
        taken.map((part) => termOf(whole, part)),
      )
    )
      return taken;
    for (
      let k = from;
      k < parts.length && steps++ < PATIENCE && available[k] >= sum(left) - leeway * left.length;
      k++
    ) {
      const rest = left.map((amount, r) => amount - parts[k].amounts[r]);
      const result = rest.every((amount) => amount >= -leeway) && search(k + 1, rest, [...taken, parts[k].candidate]);
      if (result) return result;
    }
    return undefined;
  };
  return search(0, toDate(whole.rows, 1), []);
}

/** Two of `others` whose quotient `candidate` is, as a fraction, a percentage or in another unit. */
export function quotientOf(candidate: Candidate, others: readonly Candidate[]): [Candidate, Candidate] | undefined {
  const given = candidate.cells.flat();
  const usable = given.flatMap((value, k) => (value ? k : []));
  if (new Set(given).size <= FEWEST_CELLS + 2) return undefined;
  const readings = others.flatMap((other) =>
    [other.rows, incremental(other.found.triangle)].map((rows) => ({
      other,
      values: laidOn(candidate, other, rows).flat(),
    })),
  );
  for (const top of readings)
    for (const bottom of readings) {
      const fits = (scale: number): boolean =>
        usable.every((k) => {
          const quotient = (scale * (top.values[k] ?? NaN)) / (bottom.values[k] ?? NaN);
          return (
            Math.abs(quotient - (given[k] as number)) <=
            Math.min(candidate.rounding(), 0.02 * Math.abs(quotient)) + 1e-6 * Math.abs(quotient)
          );
        });
      if (top.other !== bottom.other && [1, 100, 1e3, 1e6].some(fits)) return [top.other, bottom.other];
    }
  return undefined;
}
