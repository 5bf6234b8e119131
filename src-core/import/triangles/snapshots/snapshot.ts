import { mentions } from '../../grid/vocabulary';
import { bannerOf } from '../banner';
import { labelUnder, listsIn, type Column, type List } from '../long/headings';
import { timeColumns } from '../long/time-columns';
import type { SheetTask } from '../task';
import { monthNamedIn, valuationMonth } from './date';

/** A list of claims or origins as they stood on one date. */
export interface Snapshot {
  task: SheetTask;
  table: List;
  origin: Column;
  /** The columns without the one that gives the date. */
  columns: Column[];
  /** It is valued at the end of this month. */
  month: number;
}

/** The sheet's list, if it has origins and amounts but no development of its own, and something gives its date. */
export function snapshotOn(task: SheetTask, fileStem: string): Snapshot | undefined {
  const { sheet, options } = task;
  for (const table of listsIn(sheet, 2, false)) {
    const dating = datingColumn(table);
    const columns = table.columns.filter((column) => column !== dating);
    const { origin: guessed, development, named } = timeColumns({ ...table, columns }, {}, '');
    const origin = columns.find(({ heading }) => heading === options.origin) ?? guessed;
    if (origin?.labels !== 'period' || !columns.some((column) => column.someNumbers && column !== origin)) continue;
    if (develops(table, origin, development, named)) return undefined;
    const names = [sheet.name ?? '', ...bannerOf({ ...sheet, rows: sheet.rows.slice(0, table.headerRow) }), fileStem];
    const month = dating
      ? valuationMonth(labelUnder(dating.heading, dating.sample.find(Boolean)))
      : names.map(monthNamedIn).find(Boolean);
    return month === undefined ? undefined : { task, table, origin, columns, month };
  }
  return undefined;
}

/** The column with the same date in every row. A year must be headed as the valuation, since it may be an only origin. */
function datingColumn({ columns }: List): Column | undefined {
  const constant = columns.filter(
    ({ labels, distinct, heading }) => labels === 'period' && distinct === 1 && !mentions(heading, 'origin'),
  );
  return constant.find(({ heading, annual, daily }) => !daily && (!annual || mentions(heading, 'valuation')));
}

/** A claim's date of report is no development, and nor is the age of an origin that has only one. */
function develops({ sampled }: List, origin: Column, development: Column | undefined, named: boolean): boolean {
  if (!development) return false;
  if (development.daily) return named && !mentions(development.heading, 'notified');
  const pairs = new Set(origin.sample.map((cell, k) => JSON.stringify([cell, development.sample[k]])));
  return (
    pairs.size > origin.distinct && development.distinct <= sampled / 2 && !mentions(development.heading, 'notified')
  );
}
