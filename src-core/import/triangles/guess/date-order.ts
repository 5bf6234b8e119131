import { SLASHED_DATE } from '../../grid/labels';
import type { Cell } from '../../grid/sheet';
import type { DateOrder } from '../../options';
import { AS_GIVEN, Notes } from '../found';

/** Whether 01/02/2024 is in February or January, decided once for all the cells. */
export function dateOrderOf(cells: Iterable<Cell>, given: DateOrder | undefined, notes = new Notes()): DateOrder {
  const dates: RegExpExecArray[] = [];
  for (const cell of cells) {
    const parts = typeof cell === 'string' && SLASHED_DATE.exec(cell);
    if (parts && +parts[1] !== +parts[3]) dates.push(parts);
  }
  if (dates.length === 0) return given ?? 'day-first';
  const guess = (order: DateOrder, reason: string): DateOrder => notes.guess('Date order', order, reason);
  if (given) return guess(given, AS_GIVEN);
  const [dayFirst, monthFirst] = [1, 3].map((part) => dates.filter((parts) => +parts[part] > 12));
  if (dayFirst.length > monthFirst.length) return guess('day-first', `${dayFirst[0][0]} can be read in no other way`);
  if (monthFirst.length) return guess('month-first', `${monthFirst[0][0]} can be read in no other way`);
  if (dates.every((parts) => parts[2] === '.')) return guess('day-first', 'dates with dots put the day first');
  if (dates.every((parts) => +parts[1] === 1)) return guess('day-first', 'every date is then the first of a month');
  if (dates.every((parts) => +parts[3] === 1)) return guess('month-first', 'every date is then the first of a month');
  notes.questions.push({
    code: 'ambiguous-date',
    message: `The date ${dates[0][0]} could have the day or the month first, and no other date tells which.`,
    flags: '--date-order day-first or --date-order month-first',
    answers: [
      { label: 'Day first', options: { dateOrder: 'day-first' } },
      { label: 'Month first', options: { dateOrder: 'month-first' } },
    ],
  });
  return 'day-first';
}
