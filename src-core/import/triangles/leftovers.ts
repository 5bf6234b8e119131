import { describeSource } from '../../triangle/triangle';
import { areaName, contains, type Area } from '../grid/address';
import { isNumeric } from '../grid/numbers';
import type { Skipped } from './found';
import type { SheetTask } from './task';

/** Fewer rows than this are a total or a strip of factors, which nobody would look for. */
const LEAST_ROWS = 3;
const MOST_LISTED = 30;

export const LEFT_OVER = 'not-triangle';

/** The blocks and columns of numbers outside these areas, so that none is passed over in silence. */
export function leftovers({ sheet, source: whole }: SheetTask, used: readonly Area[]): Skipped[] {
  const closed: Area[] = [];
  let open: Area[] = [];
  sheet.rows.forEach((cells, row) => {
    const inRow = used.filter(({ top, bottom }) => row >= top && row <= bottom);
    closed.push(...open.filter(({ bottom }) => bottom < row - 1));
    open = open.filter(({ bottom }) => bottom >= row - 1);
    cells?.forEach((cell, column) => {
      if (inRow.some((area) => contains(area, row, column)) || !isNumeric(cell)) return;
      const touches = ({ left, right }: Area): boolean => column >= left - 1 && column <= right + 1;
      const joined = open.filter(touches).reduce(around, { top: row, bottom: row, left: column, right: column });
      open = [...open.filter((area) => !touches(area)), joined];
    });
  });
  const isLabels = ({ top, bottom, left, right }: Area): boolean => {
    const [first, last] = [top, bottom].map((row) => Number(sheet.rows[row]?.[left]));
    return left === right && Math.abs(last - first) === bottom - top;
  };
  return [...closed, ...open]
    .filter((area) => area.bottom - area.top + 1 >= LEAST_ROWS && !isLabels(area))
    .slice(0, MOST_LISTED)
    .map((area) => {
      const source = { ...whole, range: areaName(area) };
      const heading = area.left === area.right ? sheet.rows[area.top - 1]?.[area.left] : undefined;
      const what = typeof heading === 'string' ? `the column "${heading}" is` : 'these numbers are';
      const message = `${describeSource(source)}: ${what} not used, being neither a triangle nor a figure that a line needs. To read a triangle there, mark it with --range.`;
      return { region: describeSource(source), source, area, code: LEFT_OVER, message, fault: false };
    });
}

function around(a: Area, b: Area): Area {
  return {
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
  };
}
