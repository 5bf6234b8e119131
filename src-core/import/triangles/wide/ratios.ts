import { median } from '../../../numerics/arrays';
import type { Rows } from '../../../triangle/triangle';
import { mentions } from '../../grid/vocabulary';

export type Content =
  { kind: 'amounts' } | { kind: 'loss-ratios'; divisor: number; reason: string } | { kind: 'other'; what: string };

interface Context {
  titles: readonly string[];
  /** True if most cells are written or formatted as percentages. */
  percentages: boolean;
  premiums: readonly (number | null)[] | undefined;
}

const known = (values: readonly (number | null | undefined)[]): number[] =>
  values.filter((value) => typeof value === 'number');

/** Tells amounts from the ratios that are laid out like them. */
export function contentOf(rows: Rows, { titles, percentages, premiums }: Context): Content {
  const values = known(rows.flat()).filter((value) => value !== 0);
  if (values.length === 0) return { kind: 'amounts' };
  const says = (topic: 'lossRatio' | 'linkRatio'): boolean => titles.some((title) => mentions(title, topic));
  const typical = median(values.map(Math.abs));
  const fractional = values.filter((value) => !Number.isInteger(value)).length > values.length / 3;

  const width = Math.max(...rows.map((row) => row.length));
  const [first, late] = [
    known(rows.map((row) => row[0])),
    known(rows.flatMap((row) => row.slice(Math.floor(width / 2)))),
  ].map((part) => part.filter(Boolean));
  const nearOne = (tolerance: number): boolean =>
    late.length > 0 && median(late.map((value) => Math.abs(value - 1))) < tolerance;
  const startsHigh = first.length === 0 || median(first) > 0.85;
  if (
    fractional &&
    !says('lossRatio') &&
    startsHigh &&
    (nearOne(0.08) ||
      (nearOne(0.35) &&
        values.filter((value) => value > 0.97).length >= 0.95 * values.length &&
        median(first) > median(late)) ||
      (says('linkRatio') && nearOne(0.5)))
  ) {
    return { kind: 'other', what: 'link ratios' };
  }
  if (fractional && rows.length > 2 && rows.every((row) => Math.abs((row.at(-1) ?? 0) - 1) < 1e-9))
    return { kind: 'other', what: 'shares of the latest amount' };

  const patterned = titles.slice(0, 1).some((title) => /%|percent|pattern|cadence|proportion/i.test(title));
  if (fractional && patterned && !says('lossRatio') && !premiums && values.every((value) => Math.abs(value) <= 1.5))
    return { kind: 'other', what: 'shares' };

  const premium = premiums && median(known(premiums));
  const tiny = premium !== undefined && fractional && Math.max(...values) < 5 && premium > 100;
  if (
    !percentages &&
    !tiny &&
    !(says('lossRatio') && typical < 300 && (premium === undefined ? fractional : premium > 10 * typical))
  )
    return { kind: 'amounts' };
  if (premium === undefined) return { kind: 'other', what: 'ratios, with no premiums beside them' };
  const reason = percentages
    ? 'the cells are percentages beside premiums'
    : tiny
      ? 'the cells are fractions beside premiums'
      : 'the title says so';
  return { kind: 'loss-ratios', divisor: ratioDivisor(rows, percentages), reason };
}

/** 100 where ratios are written as 65.2 for 65.2%. */
export function ratioDivisor(rows: Rows, percentages: boolean): number {
  return !percentages && median(rows.map((row) => Math.max(0, ...known(row)))) > 5 ? 100 : 1;
}
