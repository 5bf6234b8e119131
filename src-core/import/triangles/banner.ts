import type { Area } from '../grid/address';
import { isNumeric } from '../grid/numbers';
import type { Sheet } from '../grid/sheet';
import { footnotesOf } from './footnotes';

const ROWS_SEARCHED = 12;
const MOST_CELLS = 3;

/** The lines of text that head a sheet, down to its first table. */
export function bannerOf({ rows }: Sheet): string[] {
  const lines: string[] = [];
  for (const row of rows.slice(0, ROWS_SEARCHED)) {
    const cells = row?.filter((cell) => cell !== undefined) ?? [];
    if (cells.length > MOST_CELLS || (cells.length > 0 && cells.every(isNumeric))) break;
    lines.push(...cells.filter((cell) => typeof cell === 'string'));
  }
  return lines;
}

/** The sheet's banner, the titles right above a list that lies further down, and the notes under its last record. */
export function wordsAround(sheet: Sheet, area: Area, lastRecord: number): string[] {
  const above = sheet.rows.slice(0, Math.max(0, area.top - 1));
  const nearest = above
    .slice(-3)
    .map((row) => row?.slice(area.left, area.right + 1))
    .toReversed();
  const notes = footnotesOf(sheet, { ...area, bottom: lastRecord }).map(({ text }) => text);
  return [...new Set([...bannerOf({ ...sheet, rows: above }), ...bannerOf({ ...sheet, rows: nearest }), ...notes])];
}
