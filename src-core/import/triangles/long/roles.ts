import { InputError } from '../../../common/problems';
import { indices } from '../../../numerics/arrays';
import { parseLabel, type Label } from '../../grid/labels';
import type { Row, Sheet } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { findColumn, isTotal, labelUnder, listAt, listsIn, requireColumn, type Column, type List } from './headings';

/** The part that each column of a long table plays. */
export interface Roles {
  origin: Column;
  /** The quarter or month within the origin's year, where that has a column of its own. */
  originPart?: Column;
  development: Column;
  developmentPart?: Column;
  values: Column[];
  premium?: Column;
  /** Columns that always split the table. */
  segments: Column[];
  /** Columns that split it only if cells would otherwise be given twice. */
  spare: Column[];
  hasIdentifier: boolean;
  /** False if the origin or development column was chosen by its content alone. */
  named: boolean;
}

/** The list on this sheet that has origins and development periods, if there is one. */
export function locateTable(sheet: Sheet, options: ReadOptions, place: string): List | undefined {
  const wanted = [options.origin, options.development, ...(options.value ?? []), ...(options.group ?? [])].filter(
    (name) => name !== undefined,
  );
  for (const table of listsIn(sheet, 3, options.development !== undefined)) {
    if (
      wanted.some((name) => table.columns.includes(findColumn(table, name) as Column) && !/^[A-Z]$/.test(name)) ||
      isLong(table, sheet, options, place)
    )
      return table;
  }
  if (!options.origin || !wanted.every((name) => /^[A-Z]{1,2}$/.test(name))) return undefined;
  const width = Math.max(
    ...sheet.rows
      .slice(0, 100)
      .map((row) => row?.length ?? 0)
      .filter(Boolean),
  );
  return listAt(sheet, -1, indices(width));
}

function isLong(table: List, sheet: Sheet, options: ReadOptions, place: string): boolean {
  const { origin, development, named } = timeColumns(
    table,
    { origin: /^[A-Z]$/.test(options.origin ?? '') ? options.origin : undefined },
    place,
  );
  if (!origin || !development || table.sampled < 3 || (!named && table.columns.length > 8)) return false;
  const records = sheet.rows
    .slice(table.headerRow + 1, Math.min(table.lastRow + 1, table.headerRow + 20))
    .filter((row) => table.columns.some(({ index }) => row?.[index] !== undefined))
    .filter((row) => ![origin, development].some(({ index }) => isTotal(row?.[index])));
  const labelIn = (row: Row | undefined, { index, heading }: Column): Label | undefined =>
    labelUnder(heading, row?.[index]);
  const sound = records.filter(
    (row) => (labelIn(row, origin) ?? (named && origin.carried)) && labelIn(row, development),
  );
  if (
    sound.length < 0.8 * records.length ||
    (!named &&
      (sound.length < records.length || table.columns.some(({ index }, i) => index !== table.columns[0].index + i)))
  )
    return false;
  const hasDays = records.some((row) => 'day' in (labelIn(row, origin) ?? {}));
  const repeats = (column: Column): boolean => column.distinct <= 0.75 * table.sampled;
  const others = table.columns.some((column) => column.numeric && column !== origin && column !== development);
  // A summary by origin has an age column too, but no origin twice. A wide table has headings that are labels.
  const wide = table.columns.filter(({ heading }) => parseLabel(heading, 'day-first')).length > 1;
  return (
    others &&
    !wide &&
    (repeats(origin)
      ? named || repeats(development) || development.labels === 'period'
      : named && hasDays && development.labels === 'period' && development.distinct > 1)
  );
}

function timeColumns(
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

export function rolesOf(table: List, options: ReadOptions, place: string): Roles {
  const { origin, development, named } = timeColumns(table, options, place);
  if (!origin || !development || origin === development) {
    throw new InputError(
      'no-column',
      `${place}: no column could be taken for the ${origin ? 'development period. Name it with --development' : 'origin. Name it with --origin'}.`,
    );
  }
  const given = (names: readonly string[] | undefined): Column[] | undefined =>
    names?.map((name) => requireColumn(table, name, place));
  const [givenValues, givenGroups] = [given(options.value), given(options.group) ?? []];
  let rest = table.columns.filter(
    (column) =>
      ![origin, development, ...(givenValues ?? []), ...givenGroups].includes(column) &&
      (!column.serial || mentions(column.heading, 'paid', 'incurred', 'amount')),
  );
  const take = (test: (column: Column) => boolean): Column[] => {
    const taken = rest.filter(test);
    rest = rest.filter((column) => !taken.includes(column));
    return taken;
  };

  const partOf = (years: Column, topic: 'origin' | 'valuation'): Column | undefined =>
    take(
      ({ heading, labels, distinct }) =>
        labels === 'index' && distinct <= 12 && mentions(heading, 'quarter', 'month') && mentions(heading, topic),
    ).find(() => years.annual);
  const [originPart, developmentPart] = [partOf(origin, 'origin'), partOf(development, 'valuation')];
  const premiums = take((column) =>
    options.premium
      ? column === requireColumn(table, options.premium, place)
      : column.numeric && mentions(column.heading, 'premium'),
  );
  take(
    ({ heading, labels }) =>
      labels !== undefined &&
      mentions(heading, 'time', 'origin', 'development', 'valuation') &&
      !(labels === 'index' && mentions(heading, 'paid', 'amount')),
  );
  const isMeasure = ({ heading, numeric }: Column): boolean =>
    numeric && mentions(heading, 'paid', 'incurred', 'counts', 'balance', 'amount', 'cumulative', 'incremental');
  const segments = take(
    (column) => (column.mixesMeasures || mentions(column.heading, 'segment')) && !isMeasure(column),
  );
  const identifiers = take(
    ({ heading }) =>
      (mentions(heading, 'identifier') && !mentions(heading, 'counts')) || /^(claim|policy)$/i.test(heading),
  );
  const measures = take(isMeasure);
  const values = givenValues ?? (measures.length ? measures : take(({ numeric }) => numeric));
  if (values.length === 0)
    throw new InputError('no-column', `${place}: no column could be taken for the amounts. Name it with --value.`);
  return {
    origin,
    originPart,
    development,
    developmentPart,
    values,
    premium: options.premium === '' ? undefined : (premiums.find(({ heading }) => /net/i.test(heading)) ?? premiums[0]),
    segments: [...givenGroups, ...segments],
    spare: [
      ...rest.filter(({ numeric, labels }) => !numeric && labels !== 'period'),
      ...identifiers.filter(({ distinct }) => distinct < table.sampled / 5),
    ],
    hasIdentifier: identifiers.length > 0,
    named,
  };
}
