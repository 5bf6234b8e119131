import { indices } from '../../numerics/arrays';
import { labelKey } from '../text/labels';
import { isText, type Block, type Canvas } from './block';
import type { Header } from './header';
import type { Side } from './side';

/**
 * Triangles whose rows take turns under one header, such as paid and incurred for each origin, with a column that
 * says which is which. The origin may stand on every row or on its first alone.
 */
export function interleavedBlocks(canvas: Canvas, side: Side, columns: Header): Block[] | undefined {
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
