import { indices } from '../../../numerics/arrays';
import { contains, type Area } from '../../grid/address';
import { isNumeric } from '../../grid/numbers';
import type { Sheet } from '../../grid/sheet';
import { bodyOf, Canvas, isText, type Axis, type Block } from './block';
import { headerAt } from './header';
import { scanBlocks } from './scan';
import { sideFor } from './side';
import { namedRows } from './staircase';

export function cropped(sheet: Sheet, area: Area): Sheet {
  const rows = sheet.rows
    .slice(0, area.bottom + 1)
    .map((row, r) => row?.map((cell, c) => (contains(area, r, c) ? cell : undefined)));
  return { ...sheet, rows, stream: undefined };
}

/** The blocks in a range that the user chose. It may hold the labels, or only the amounts, with the labels next to it. */
export function blocksInRange(canvas: Canvas, area: Area): Block[] {
  const inside = scanBlocks(new Canvas(cropped(canvas.sheet, area), canvas.order));
  const labelled = inside.filter(({ rows, columns }) => rows.labels && columns.labels);
  if (labelled.length) return labelled;

  const [guess] = inside;
  const top = guess?.columns.labels ? bodyOf(guess).top : area.top;
  const left = guess?.rows.labels ? bodyOf(guess).left : area.left;
  const allRows = indices(Math.max(0, Math.min(area.bottom, canvas.sheet.rows.length - 1) - top + 1)).map(
    (k) => top + k,
  );
  const width = allRows.reduce((most, row) => Math.max(most, canvas.sheet.rows[row]?.length ?? 0), 0);
  const allColumns = indices(Math.max(0, Math.min(area.right, width - 1) - left + 1)).map((k) => left + k);
  const holds = (row: number, column: number): boolean =>
    canvas.at(row, column) !== undefined && !isText(canvas.at(row, column));
  const rows = allRows.filter((row) => allColumns.some((column) => holds(row, column)));
  const columns = allColumns.filter((column) => rows.some((row) => holds(row, column)));
  if (
    !rows.some((row) =>
      columns.some((column) => isNumeric(canvas.at(row, column)) || typeof canvas.at(row, column) === 'object'),
    )
  )
    return [];

  // The range may be the middle of a block that the whole sheet shows, with its labels some way off.
  const whole = scanBlocks(canvas).find((block) => contains(bodyOf(block), rows[0], columns[0]));
  const free = new Canvas(canvas.sheet, canvas.order);
  const headers = [whole?.columns, ...[1, 2, 3].map((up) => headerAt(free, rows[0] - up, columns[0]))];
  const sides = [whole?.rows, sideFor(free, rows[0], columns)];
  return [
    {
      rows: within(sides, rows) ?? namedRows(canvas, rows, columns[0] - 1),
      columns: within(headers, columns) ?? { lines: columns },
      warnings: [],
    },
  ];
}

/** The first axis that labels all these lines, cut down to them. */
function within(axes: readonly (Axis | undefined)[], lines: number[]): Axis | undefined {
  const axis = axes.find((candidate) => candidate?.labels && lines.every((line) => candidate.lines.includes(line)));
  return (
    axis && { lines, labels: axis.labels?.filter((_, i) => lines.includes(axis.lines[i])), labelLine: axis.labelLine }
  );
}
