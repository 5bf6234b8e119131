import { indices, mode } from '../../../numerics/arrays';
import { describeSource, type Source } from '../../../triangle/triangle';
import { areaName } from '../../grid/address';
import { parseLabel, type Label } from '../../grid/labels';
import type { Row, Sheet } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import type { Located } from '../found';
import { findColumn, isTotal, labelUnder, listAt, listsIn, type Column, type List } from './headings';
import { lagsBetween, timeColumns } from './time-columns';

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
  if (!origin || !development || table.sampled < 3) return false;
  const listing = !named && isListing(table, origin, development);
  if (!named && !listing && (table.columns.length > 8 || (origin.daily && development.daily))) return false;
  const records = sheet.rows
    .slice(table.headerRow + (table.hasUnits ? 2 : 1), Math.min(table.lastRow + 1, table.headerRow + 20))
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
      !listing &&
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
      : (named || listing) && hasDays && development.labels === 'period' && development.distinct > 1)
  );
}

/** True if one date follows the other after a delay that varies, as payments follow accidents. Policies run for a fixed term, and a birth lies decades back. */
function isListing({ columns }: List, origin: Column, development: Column): boolean {
  if (
    !origin.daily ||
    development.labels !== 'period' ||
    columns.some(({ heading }) => mentions(heading, 'premium', 'exposure'))
  )
    return false;
  const lags = lagsBetween(origin, development);
  const months = lags.map((lag) => Math.round(lag / 31));
  const usual = mode(months);
  return (
    months.some((lag) => lag <= 24) &&
    lags.filter((lag) => lag >= 0).length >= 0.95 * lags.length &&
    months.filter((lag) => lag === usual && lag > 1).length <= months.length / 2
  );
}

export function placeOf({ columns, headerRow, lastRow }: List, sheet: Source): Located {
  const lines = columns.map(({ index }) => index);
  const area = {
    top: headerRow + 1,
    bottom: Math.max(lastRow, headerRow + 1),
    left: Math.min(...lines),
    right: Math.max(...lines),
  };
  return { region: tableRegion(sheet), area, source: { ...sheet, range: areaName(area) } };
}

export function tableRegion(sheet: Source): string {
  return `${describeSource(sheet)}, table`;
}
