import { isNumeric } from '../grid/numbers';
import type { Sheet } from '../grid/sheet';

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
