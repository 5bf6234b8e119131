import { list } from '../../../common/words';
import { describeSource } from '../../../triangle/triangle';
import { mentions } from '../../grid/vocabulary';
import type { Skipped } from '../found';
import type { SheetTask } from '../task';
import { listsIn, type Column, type List } from './headings';
import { placeOf } from './locate';

/** Says what a list lacks, on a sheet that gave no triangle. */
export function nearMiss(task: SheetTask): Skipped[] {
  for (const table of listsIn(task.sheet, 2, false)) {
    const lack = table.sampled >= 3 ? (dayCounts(table) ?? missingDate(table)) : noRows(table);
    if (!lack) continue;
    const located = placeOf(table, task.source);
    return [
      { ...located, code: lack.code, message: `${describeSource(located.source)}: ${lack.cause}.`, fault: false },
    ];
  }
  return [];
}

interface Lack {
  code: string;
  cause: string;
}

const quoted = (columns: readonly Column[]): string => list(columns.map(({ heading }) => `"${heading}"`));

export function dayCountsIn(columns: readonly Column[]): Lack {
  return {
    code: 'day-counts',
    cause: `${quoted(columns)} ${columns.length > 1 ? 'hold' : 'holds'} day counts, not dates. Add the date of day 0 to them, so that each row has an accident date and a payment date`,
  };
}

function noRows({ columns, sampled }: List): Lack | undefined {
  const isEmpty = sampled === 0 && columns.some(({ heading }) => mentions(heading, 'origin'));
  return isEmpty ? { code: 'no-amounts', cause: 'the table has headings, but no rows' } : undefined;
}

/** Two columns of whole numbers, named as days or running over years with one never before the other. */
function dayCounts({ columns, sampled }: List): Lack | undefined {
  const whole = columns.filter(
    ({ sample, serial }) => !serial && sample.every((cell) => /^\d{1,5}$/.test(String(cell))),
  );
  const named = whole.filter(({ heading }) => mentions(heading, 'day'));
  if (named.length > 1) return dayCountsIn(named);
  const [first, second] = whole;
  const isRun =
    second !== undefined &&
    sampled >= 10 &&
    columns.every(({ labels }) => labels !== 'period') &&
    !mentions(`${first.heading} ${second.heading}`, 'paid', 'incurred', 'premium', 'counts') &&
    columns.filter(({ numeric }) => numeric).length > 2 &&
    first.sample.every((cell, k) => Number(cell) <= Number(second.sample[k])) &&
    second.sample.some((cell) => Number(cell) > 730);
  return isRun ? dayCountsIn([first, second]) : undefined;
}

/** Amounts with one date each, where a triangle needs two. */
function missingDate({ columns }: List): Lack | undefined {
  const dates = columns.filter(({ labels }) => labels === 'period');
  const amounts = columns.filter((column) => column.numeric && !dates.includes(column) && !column.serial);
  if (
    dates.length === 0 ||
    amounts.length === 0 ||
    amounts.every(({ heading }) => mentions(heading, 'premium', 'exposure'))
  )
    return undefined;
  const origins = dates.filter(({ heading }) => mentions(heading, 'origin'));
  if (origins.length === dates.length)
    return {
      code: 'no-development',
      cause: `the table has origins in ${quoted(origins)}, but no payment date, valuation date or age, so it shows no development. Add one, or name it with --development`,
    };
  if (origins.length) return undefined;
  return {
    code: 'no-origin',
    cause: `the table is dated by ${quoted(dates)}, but has no accident date or other origin, so its amounts cannot be put in a triangle. Add one, or name it with --origin`,
  };
}
