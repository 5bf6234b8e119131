import { indices } from '../../../numerics/arrays';
import { cellText, labelKey, stemOf, type Label } from '../../grid/labels';
import type { Cell } from '../../grid/sheet';
import { isNumeric } from '../../grid/numbers';
import { isText, type Block, type Canvas } from './block';
import { evenLength, type Header } from './header';
import { sideFor, type Side } from './side';

/**
 * Triangles whose rows take turns under one header, such as paid and incurred for each origin, with a column that
 * says which is which. The origin may stand on every row or on its first alone.
 */
export function rowsInTurn(canvas: Canvas, side: Side, columns: Header): Block[] | undefined {
  const { labelLine } = side;
  const firsts = indices(side.lines.length).filter((i) => i === 0 || side.labels[i].at !== side.labels[i - 1].at);
  const [lines, labels] = [firsts.map((i) => side.lines[i]), firsts.map((i) => side.labels[i])];
  if (lines.length < 3 || new Set(labels.map(labelKey)).size < labels.length) return undefined;
  const room = Math.min(...lines.slice(1).map((line, i) => line - lines[i]));
  if (room < 2) return undefined;

  for (let column = columns.lines[0] - 1; column >= Math.max(0, labelLine - 2); column--) {
    const turns = indices(room).flatMap((offset) => {
      const key = canvas.at(lines[0] + offset, column);
      const rows = lines.map((line) => line + offset);
      return isText(key) && rows.every((row) => canvas.at(row, column) === key) ? [{ key, rows }] : [];
    });
    const covered = new Set(turns.flatMap(({ rows }) => rows));
    if (new Set(turns.map(({ key }) => key)).size < Math.max(2, turns.length)) continue;
    if (!side.lines.every((line) => covered.has(line))) continue;
    const warnings = side.warnings.filter(({ row }) => !covered.has(row));
    return turns.map(({ key, rows }) => ({ rows: { lines: rows, labels, labelLine }, columns, key, warnings }));
  }
  return undefined;
}

const MOST_TURNS = 4;

/**
 * Triangles whose columns take turns: from this cell on, each period heads the same few columns. Their names stand
 * in the row below, in the row above, or in the labels themselves.
 */
export function columnsInTurn(canvas: Canvas, row: number, start: number): Block[] | undefined {
  for (const keyRow of [row + 1, row - 1, row, row + 2, row - 2]) {
    // Only a title may part the names from their periods.
    if (Math.abs(keyRow - row) > 1 && canvas.sheet.rows[(row + keyRow) / 2]?.some(isNumeric)) continue;
    const keyAt = (column: number): Cell =>
      keyRow === row ? stemOf(cellText(canvas.at(row, column))) : canvas.at(keyRow, column);
    const first = keyAt(start);
    if (!isText(first)) continue;
    const turns = indices(MOST_TURNS + 1).findIndex((k) => k > 0 && keyAt(start + k) === first);
    const keys = indices(Math.max(0, turns)).map((k) => keyAt(start + k));
    if (turns < 2 || !keys.every(isText) || new Set(keys).size < turns) continue;

    const labels: Label[] = [];
    for (let left = start; keys.every((key, k) => keyAt(left + k) === key); left += turns) {
      const label = canvas.label(row, left, 'row');
      const agrees = (column: number): boolean =>
        canvas.at(row, column) === undefined || canvas.label(row, column, 'row')?.at === label?.at;
      if (!label || !keys.every((_, k) => agrees(left + k))) break;
      labels.push(label);
    }
    if (labels.length < 3 || evenLength(labels) < labels.length) continue;
    const linesOf = (k: number): number[] => labels.map((_, j) => start + j * turns + k);
    const side = sideFor(canvas, Math.max(row, keyRow) + 1, linesOf(0));
    if (!side) continue;
    const { warnings, repeated, ...rows } = side;
    return keys.map((key, k) => {
      const own = linesOf(k).map((column, j) => canvas.label(row, column, 'row') ?? labels[j]);
      return { rows, columns: { lines: linesOf(k), labels: own, labelLine: row }, key, warnings, repeated };
    });
  }
  return undefined;
}
