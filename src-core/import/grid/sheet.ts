import { monthIndex } from '../../common/dates';

/** A calendar day, free of any time zone. `month` is as in `common/dates`. */
export interface DateCell {
  kind: 'date';
  month: number;
  day: number;
}

/** An Excel error such as #REF!, or a formula that was saved without its result. */
export interface BrokenCell {
  kind: 'error' | 'uncomputed';
  text: string;
}

/** Text is trimmed and never empty. */
export type Cell = number | string | DateCell | BrokenCell | undefined;
export type Row = readonly Cell[];

/** The plain grid that every format is read into. Rows and cells may be absent. */
export interface Sheet {
  /** Absent for delimited text. */
  name?: string;
  /** All rows, or the first ones if `stream` is set. */
  rows: readonly (Row | undefined)[];
  /** Visits every row of a text too long to hold as cells. */
  stream?: (visit: (row: Row, index: number) => void) => void;
  /** The number of rows, exact or nearly so. */
  length: number;
  delimiter?: string;
  hidden?: boolean;
  /** Keys from `cellKey`. */
  formulas?: ReadonlySet<number>;
  percentages?: ReadonlySet<number>;
  /** What number formats show, by `cellKey`. */
  currencies?: ReadonlyMap<number, string>;
  /** The rows that a filter or the user has hidden. */
  hiddenRows?: ReadonlySet<number>;
}

export interface Book {
  file: string;
  hash?: string;
  /** Of a text, unless its bytes leave no doubt. */
  encoding?: string;
  sheets: Sheet[];
  /** What the reader had to assume or noticed, about the whole file. */
  remarks?: { code: string; message: string }[];
}

export function cellKey(row: number, column: number): number {
  return row * 65_536 + column;
}

export function cellAt(sheet: Sheet, row: number, column: number): Cell {
  return sheet.rows[row]?.[column];
}

export function eachRow(sheet: Sheet, visit: (row: Row, index: number) => void): void {
  if (sheet.stream) sheet.stream(visit);
  else sheet.rows.forEach((row, index) => row && visit(row, index));
}

export function textCell(text: string): Cell {
  return text.trim() || undefined;
}

export function dateAt(time: number): DateCell {
  const date = new Date(time);
  return { kind: 'date', month: monthIndex(date.getUTCFullYear(), date.getUTCMonth() + 1), day: date.getUTCDate() };
}
