import { figure } from '../../../common/words';
import { sum } from '../../../numerics/arrays';
import { latest } from '../../../triangle/basis';
import type { Triangle } from '../../../triangle/triangle';
import { isNumeric } from '../../grid/numbers';
import type { Cell } from '../../grid/sheet';
import { mentions, type Topic } from '../../grid/vocabulary';
import type { Notes } from '../found';
import { isText, type Canvas } from './block';
import type { Ordered, Orientation } from './orient';

/** A column or row beside the amounts, under a heading of words. */
export interface Margin {
  heading: string;
  cells: Cell[];
  /** Where each cell is: row and column of the sheet. */
  places: [number, number][];
}

const REACH = 6;

/** The margins that hold one cell for each origin, and those that hold one for each development period. */
export function marginsOf(
  canvas: Canvas,
  { origins, columns, transposed }: Orientation,
): { byOrigin: Margin[]; byColumn: Margin[] } {
  return {
    byOrigin: beside(canvas, origins, columns, transposed),
    byColumn: beside(canvas, columns, origins, !transposed),
  };
}

function beside(canvas: Canvas, along: Ordered, across: Ordered, flipped: boolean): Margin[] {
  const place = (line: number, offset: number): [number, number] => (flipped ? [offset, line] : [line, offset]);
  const start = Math.min(...along.lines);
  const headingLine = across.labelLine ?? start - 1;
  const margins: Margin[] = [];
  for (const [edge, direction] of [
    [Math.max(...across.lines), 1],
    [Math.min(...across.lines), -1],
  ]) {
    for (
      let offset = edge + direction, blanks = 0;
      offset >= 0 && blanks < 2 && Math.abs(offset - edge) <= REACH;
      offset += direction
    ) {
      if (offset === along.labelLine) continue;
      if (canvas.isTaken(...place(start, offset))) break;
      const places = along.lines.map((line) => place(line, offset));
      const cells = places.map(([row, column]) => canvas.at(row, column));
      const heading = [headingLine - 2, headingLine - 1, headingLine, headingLine + 1]
        .filter((line) => line < start)
        .map((line) => canvas.at(...place(line, offset)))
        .filter(isText)
        .join(' ');
      // Another column of origin labels starts the next table.
      if (
        direction > 0 &&
        along.labels.every((label, i) => canvas.label(...places[i], flipped ? 'row' : 'column')?.text === label.text)
      )
        break;
      blanks = cells.some((cell) => cell !== undefined) ? 0 : blanks + 1;
      if (heading && cells.filter(isNumeric).length >= cells.length / 2) margins.push({ heading, cells, places });
    }
  }
  return margins;
}

export function marginsAbout(margins: readonly Margin[], topic: Topic): Margin[] {
  return margins.filter(
    ({ heading }) =>
      mentions(heading, topic) &&
      !mentions(heading, 'statistic', 'lossRatio') &&
      (topic !== 'total' || !mentions(heading, 'premium', 'counts', 'exposure', 'outstanding')),
  );
}

interface Stated {
  value: number | null;
  address: string;
}

/** Allows for totals of figures that were rounded one by one. */
function agrees(stated: number, cells: readonly number[]): boolean {
  const whole = Number.isInteger(stated) && cells.every(Number.isInteger);
  const slack = (whole ? 0.5 : Number.isInteger(stated) ? 0.5 / cells.length : 0.005) * cells.length;
  return Math.abs(stated - sum(cells)) <= slack + 1e-9 * Math.abs(stated);
}

/** Warns of each origin whose total in the sheet is neither the sum of its row nor its amount to date. */
export function checkOriginTotals(triangle: Triangle, stated: ReadonlyMap<string, Stated>, notes: Notes): void {
  const toDate = latest(triangle);
  triangle.origins.forEach((origin, r) => {
    const total = stated.get(origin);
    const cells = triangle.values[r].map((value) => value ?? 0);
    if (total?.value == null || agrees(total.value, cells) || agrees(total.value, [toDate[r] ?? NaN])) return;
    notes.warn(
      'total-differs',
      `The sheet's total for origin ${origin} is ${figure(total.value)} (${total.address}), but its cells come to ${figure(toDate[r] ?? sum(cells))}.`,
      { origin: r },
    );
  });
}

/** Warns of each column whose total in the sheet is not the sum of its cells, with or without the newest. */
export function checkColumnTotals(
  columns: readonly (Stated & { label: string; cells: number[] })[],
  notes: Notes,
): void {
  for (const { value, address, label, cells } of columns) {
    if (value === null || cells.length === 0 || agrees(value, cells) || agrees(value, cells.slice(0, -1))) continue;
    notes.warn(
      'total-differs',
      `The sheet's total under ${label} is ${figure(value)} (${address}), but its cells come to ${figure(sum(cells))}.`,
    );
  }
}
