import { indices } from '../../../numerics/arrays';
import { indexLabel, parseLabel } from '../../grid/labels';
import { entryOf, isNonZero, isNumeric, isPlaceholder } from '../../grid/numbers';
import type { Cell } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import { isText, type Axis, type Block, type Canvas } from './block';
import type { Header } from './header';
import { sideAt } from './side';

const isAmountLike = (cell: Cell): boolean => isNumeric(cell) || isPlaceholder(cell);

/** A triangle that lacks labels on one side or both, known by rows that shorten, or lengthen, in even steps. */
export function staircaseAt(canvas: Canvas, top: number, left: number, header?: Header): Block | undefined {
  const free = (row: number, column: number): boolean =>
    isAmountLike(canvas.at(row, column)) && !canvas.isTaken(row, column);
  if (!header && (free(top, left - 1) || free(top - 1, left))) return undefined;
  let lines: number[] = [];
  // A subtitle or a row of units may part a header from its amounts.
  const isCaption = (row: number): boolean => {
    const cells = canvas.sheet.rows[row]?.filter((cell) => cell !== undefined) ?? [];
    return lines.length === 0 && row < top + 3 && cells.length > 0 && cells.every(isText) && new Set(cells).size <= 2;
  };
  for (let row = top, blanks = 0; blanks < 2; row++) {
    const startsLater = canvas.at(row, left) === undefined && free(row, left + lines.length);
    if (free(row, left) || startsLater || (free(row, left + 1) && !isText(canvas.at(row, left))))
      [blanks] = [0, lines.push(row)];
    else if (isCaption(row)) continue;
    else if (canvas.sheet.rows[row]?.some((cell) => cell !== undefined)) break;
    else blanks++;
  }
  if (lines.length < 3) return undefined;

  let width = 0;
  while (lines.some((row) => free(row, left + width))) width++;
  let columns = header?.lines ?? indices(width).map((k) => left + k);
  if (!header && isHeaderOfNumbers(canvas, lines, columns)) return undefined;
  const side = header ? undefined : sideAt(canvas, top, left, columns.slice(1));
  const labelled =
    side &&
    side.lines[0] === top &&
    (side.labels[0].kind === 'period' ||
      (side.lines.length > 3 &&
        side.labels[0].at <= 1 &&
        side.labels.every(({ at }, i) => at === side.labels[0].at + i)));
  if (labelled) [lines, columns] = [side.lines, columns.slice(1)];
  if (!header && isPremiumColumn(canvas, lines, columns)) columns = columns.slice(1);
  if (columns.some((column) => canvas.isTaken(lines[0], column))) return undefined;

  // A side column of premiums or totals hides the staircase, so try without the last columns too.
  for (let dropped = 0; dropped <= (labelled ? 2 : 0); dropped++) {
    const body = columns.slice(0, columns.length - dropped);
    const length = Math.max(
      ...[isNumeric, isNonZero].map((test) => staircaseLength(lines.map((row) => canvas.reach(row, body, test)))),
    );
    if (length < 3 && !header && isByCalendar(canvas, lines, body)) {
      const message =
        'The columns have no labels. Each row starts one column later than the last, so they are taken as calendar periods.';
      const rows = labelled ? { lines, labels: side.labels, labelLine: left } : namedRows(canvas, lines, left - 1);
      return { rows, columns: { lines: body }, warnings: [{ code: 'label-assumed', message }] };
    }
    if (length < 3 || body.length < 3 || (labelled && length < lines.length)) continue;
    const warnings =
      length < lines.length
        ? [
            {
              code: 'row-left-out',
              message: `Row ${lines[length] + 1} does not follow the triangle's shape, so it is left out.`,
            },
          ]
        : [];
    if (!header && body.filter((column) => isText(canvas.at(top - 1, column))).length > body.length / 2) {
      const message = `The headings in row ${top} are no periods that Quantail knows, so their columns are taken as periods 1 to ${body.length}.`;
      warnings.push({ code: 'label-assumed', message });
    }
    if (
      labelled &&
      isText(canvas.at(top - 1, left)) &&
      body.every((column) => isNumeric(canvas.at(top - 1, column))) &&
      isText(canvas.at(top - 2, body[0]))
    )
      warnings.push({
        code: 'row-left-out',
        message: `Row ${top} holds amounts but has no origin label, so it is left out.`,
      });
    const rows: Axis = labelled
      ? { lines, labels: side.labels, labelLine: left }
      : namedRows(canvas, lines.slice(0, length), left - 1);
    return { rows, columns: header ?? { lines: body }, warnings };
  }
  return undefined;
}

/** True if each row starts one column later than the one before, and all reach the last column. */
function isByCalendar(canvas: Canvas, rows: readonly number[], columns: readonly number[]): boolean {
  const fits = (row: number, r: number): boolean =>
    columns.every((column, k) => (k < r ? !isNonZero(canvas.at(row, column)) : isNumeric(canvas.at(row, column)))) &&
    isNonZero(canvas.at(row, columns[r]));
  return rows.length === columns.length && rows.every(fits);
}

/** True if the first column is headed as premiums or exposure, and that heading is not a title over them all. */
function isPremiumColumn(canvas: Canvas, [top]: readonly number[], [first, second]: readonly number[]): boolean {
  const heading = canvas.at(top - 1, first);
  return (
    isText(heading) && isText(canvas.at(top - 1, second)) && (mentions(heading, 'premium') || /expos/i.test(heading))
  );
}

/** True if the first row counts on in even steps, such as days, and is no longer than the next. It is no origin. */
function isHeaderOfNumbers(canvas: Canvas, [first, second]: readonly number[], columns: readonly number[]): boolean {
  const numbers = columns
    .map((column) => entryOf(canvas.at(first, column), 'point'))
    .filter((entry) => typeof entry === 'number');
  const steps = numbers.slice(1).map((value, i) => value - numbers[i]);
  return (
    steps.length >= 3 &&
    steps.every((step) => step > 0 && Math.abs(step - steps[0]) <= 3) &&
    canvas.reach(first, columns) === canvas.reach(second, columns)
  );
}

/** How many rows, from the first, form a staircase with at least two steps. 0 if they do not. */
function staircaseLength(reaches: readonly number[]): number {
  const steps = reaches.slice(1).map((reach, i) => reach - reaches[i]);
  const from = steps.findIndex((step) => step !== 0);
  if (from < 0) return 0;
  const direction = Math.sign(steps[from]);
  const end = steps.findIndex((step, i) => i > from && Math.sign(step) === -direction);
  const run = steps.slice(from, end < 0 ? undefined : end).filter((step) => step !== 0);
  const even = run.filter((step) => step === run[run.length >> 1]).length;
  const length = end < 0 ? reaches.length : end + 1;
  return even >= 2 && even >= 0.7 * run.length && even >= length / 8 && length >= reaches.length - 2 ? length : 0;
}

/** Keeps names such as "First year" that are no periods. They count as origins 1, 2, 3 in the sheet's order. */
export function namedRows(canvas: Canvas, lines: number[], column: number): Axis {
  const names = lines.map((row) => canvas.at(row, column));
  if (!names.every(isText) || new Set(names).size < names.length) return { lines };
  // "Rok 2019" is a year in any language.
  const years = names.map((name) =>
    parseLabel(/^\p{L}[\p{L} .:]*(\d{4})$|^(\d{4})[\p{L} .]+$/u.exec(name)?.slice(1).join(''), canvas.order),
  );
  const dated = years.filter((label) => label?.kind === 'period');
  const labels =
    new Set(dated.map(({ at }) => at)).size === names.length ? dated : names.map((name, i) => indexLabel(i + 1, name));
  return { lines, labels, labelLine: column };
}
