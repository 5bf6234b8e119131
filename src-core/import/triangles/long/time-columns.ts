import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { requireColumn, type Column, type List } from './headings';

export function timeColumns(
  table: List,
  options: ReadOptions,
  place: string,
): { origin?: Column; development?: Column; named: boolean } {
  const given = (name: string | undefined): Column | undefined =>
    name === undefined ? undefined : requireColumn(table, name, place);
  const timed = table.columns.filter(
    ({ labels, serial, heading }) => labels && !serial && !mentions(heading, 'identifier', 'segment', 'premium'),
  );
  const finest = (columns: Column[]): Column | undefined =>
    columns.toSorted((a, b) => +(b.labels === 'period') - +(a.labels === 'period') || b.distinct - a.distinct)[0];
  const namedOrigin =
    given(options.origin) ??
    finest(timed.filter(({ heading }) => mentions(heading, 'origin') && !mentions(heading, 'development')));
  const later = timed.filter((column) => column !== namedOrigin && !mentions(column.heading, 'origin'));
  const dates = later.filter(
    ({ heading, labels }) => labels === 'period' && mentions(heading, 'valuation', 'development'),
  );
  const ages = later
    .filter(({ heading, labels }) => labels === 'index' && mentions(heading, 'development'))
    .sort((a, b) => +/age/i.test(a.heading) - +/age/i.test(b.heading));
  const date = finest(dates.filter(({ heading }) => !/report|notif/i.test(heading))) ?? dates[0];
  const byClaim = namedOrigin && date && date.distinct > 2 * (ages[0]?.distinct ?? 0);
  const namedDevelopment =
    given(options.development) ??
    (byClaim || /\bage\b/i.test(ages[0]?.heading ?? '') ? (date ?? ages[0]) : (ages[0] ?? date));

  const plain = timed.filter(
    ({ heading }) => mentions(heading, 'time') || !mentions(heading, 'amount', 'paid', 'incurred', 'counts'),
  );
  const origin =
    namedOrigin ??
    plain.find((column) => column !== namedDevelopment && (column.labels === 'period' || namedDevelopment));
  const development =
    namedDevelopment ??
    plain.find(
      (column) =>
        column !== origin &&
        (column.labels === 'period' || column.distinct <= table.sampled / 2) &&
        !mentions(column.heading, 'origin'),
    );
  return { origin, development, named: Boolean(namedOrigin && namedDevelopment) };
}
