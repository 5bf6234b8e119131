import { sum } from '../../../numerics/arrays';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { dateOrderOf } from '../guess/date-order';
import { labelUnder, requireColumn, type Column, type List } from './headings';

/** The columns of origins and of development, by their headings or else by what they hold. */
export function timeColumns(
  table: List,
  options: ReadOptions,
  place: string,
): { origin?: Column; development?: Column; named: boolean; rivals: Column[] } {
  const given = (name: string | undefined): Column | undefined =>
    name === undefined ? undefined : requireColumn(table, name, place);
  const timed = table.columns.filter(
    ({ labels, serial, heading }) =>
      labels && !serial && !mentions(heading, 'identifier', 'claimNumber', 'segment', 'premium'),
  );
  const finest = (columns: Column[]): Column | undefined =>
    columns.toSorted((a, b) => +(b.labels === 'period') - +(a.labels === 'period') || b.distinct - a.distinct)[0];
  const namedOrigin =
    given(options.origin) ??
    finest(timed.filter(({ heading }) => mentions(heading, 'origin') && !mentions(heading, 'development')));
  const later = timed.filter((column) => column !== namedOrigin && !mentions(column.heading, 'origin'));
  const dates = later.filter(
    ({ heading, labels, daily }) =>
      labels === 'period' && (mentions(heading, 'valuation', 'development') || (daily && mentions(heading, 'paid'))),
  );
  const ages = later
    .filter(({ heading, labels }) => labels === 'index' && mentions(heading, 'development'))
    .sort((a, b) => +/age/i.test(a.heading) - +/age/i.test(b.heading));
  const date = finest(dates.filter(({ heading }) => !mentions(heading, 'notified'))) ?? dates[0];
  const byClaim = namedOrigin && date && (namedOrigin.daily || date.distinct > 2 * (ages[0]?.distinct ?? 0));
  const namedDevelopment =
    given(options.development) ??
    (byClaim || /\bage\b/i.test(ages[0]?.heading ?? '') ? (date ?? ages[0]) : (ages[0] ?? date));

  const plain = timed.filter(
    ({ heading, daily }) =>
      daily || mentions(heading, 'time') || !mentions(heading, 'amount', 'paid', 'incurred', 'counts'),
  );
  const days = byTime(plain.filter(({ daily }) => daily));
  const origin =
    namedOrigin ??
    days.find((column) => column !== namedDevelopment && days.length > 1) ??
    plain.find((column) => column !== namedDevelopment && (column.labels === 'period' || namedDevelopment));
  const development =
    namedDevelopment ??
    days.findLast((column) => column !== origin && origin?.daily && !mentions(column.heading, 'origin')) ??
    plain.find(
      (column) =>
        column !== origin &&
        (column.labels === 'period' || column.distinct <= table.sampled / 2) &&
        !mentions(column.heading, 'origin'),
    );
  const named = Boolean(namedOrigin && namedDevelopment);
  const rivals = named || !origin?.daily ? [] : days.filter((column) => column !== origin && column !== development);
  // Nothing is paid before its accident, whatever the columns are called.
  const swapped = !namedOrigin && !namedDevelopment && origin && development && leadOf(origin, development) < 0;
  return swapped ? { origin: development, development: origin, named, rivals } : { origin, development, named, rivals };
}

/** For each sampled record with a period in both columns: about how many days the second lies after the first. */
export function lagsBetween(first: Column, second: Column): number[] {
  const order = dateOrderOf([...first.sample, ...second.sample], undefined);
  const dayOf = ({ heading, sample }: Column, k: number): number => {
    const label = labelUnder(heading, sample[k], order);
    return label?.kind === 'period' ? 31 * label.at + (label.day ?? 1) : NaN;
  };
  return first.sample.map((_, k) => dayOf(second, k) - dayOf(first, k)).filter((lag) => !Number.isNaN(lag));
}

/** Above 0 if the second column mostly holds the later period. */
function leadOf(first: Column, second: Column): number {
  return sum(lagsBetween(first, second).map(Math.sign));
}

function byTime(columns: readonly Column[]): Column[] {
  return columns.toSorted((a, b) => leadOf(b, a));
}
