import { InputError } from '../../common/problems';

/** A rectangle of cells, counted from 0, with both ends inside. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export function address(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`;
}

export function areaName({ top, left, bottom, right }: Area): string {
  return `${address(top, left)}:${address(bottom, right)}`;
}

export function contains({ top, left, bottom, right }: Area, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function areaAround(rows: readonly number[], columns: readonly number[]): Area {
  return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
}

/** Reads B4:L14, with or without dollar signs and a sheet name. */
export function parseRange(text: string): { area: Area; sheet?: string } {
  const parts = /^(?:'?(.+?)'?!)?\$?([a-z]{1,3})\$?([1-9]\d{0,6}):\$?([a-z]{1,3})\$?([1-9]\d{0,6})$/i.exec(text.trim());
  if (!parts) throw new InputError('invalid-range', `"${text}" is not a range. Write one as B4:L14.`);
  const column = (letters: string): number =>
    [...letters.toUpperCase()].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;
  return {
    area: areaAround([Number(parts[3]) - 1, Number(parts[5]) - 1], [column(parts[2]), column(parts[4])]),
    sheet: parts[1],
  };
}
