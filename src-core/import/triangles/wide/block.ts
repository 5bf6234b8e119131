import { daysIn } from '../../../common/dates';
import type { Warning } from '../../../common/problems';
import { indices } from '../../../numerics/arrays';
import { isGrain } from '../../../triangle/triangle';
import { areaAround, type Area } from '../../grid/address';
import { monthNamed, parseLabel, serialDate, type Label } from '../../grid/labels';
import { isNumeric, isPlaceholder } from '../../grid/numbers';
import { cellAt, type Cell, type Sheet } from '../../grid/sheet';
import { plainWords } from '../../grid/words';
import type { DateOrder } from '../../options';

/** The rows or columns of a block, with their labels if the sheet gives any. */
export interface Axis {
  lines: number[];
  labels?: Label[];
  /** The row of the column labels, or the column of the row labels. */
  labelLine?: number;
}

/** A rectangle of the sheet that may be a triangle, as it lies. */
export interface Block {
  rows: Axis;
  columns: Axis;
  /** Names it among several blocks under one header. */
  key?: string;
  /** A row label that occurs twice. */
  repeated?: { cell: string; text: string };
  /** What was assumed or left out in marking it off. */
  warnings: Warning[];
}

export function bodyOf({ rows, columns }: Block): Area {
  return areaAround(rows.lines, columns.lines);
}

/** The body with its labels. */
export function frameOf({ rows, columns }: Block): Area {
  return areaAround(
    [...rows.lines, columns.labelLine ?? rows.lines[0]],
    [...columns.lines, rows.labelLine ?? columns.lines[0]],
  );
}

export function isText(cell: Cell): cell is string {
  return typeof cell === 'string' && !isNumeric(cell) && !isPlaceholder(cell);
}

function isPartOfYear(cell: Cell): cell is string {
  return (
    typeof cell === 'string' &&
    cell.length < 10 &&
    (/^(?:[qths]|qtr) ?[1-4]$/i.test(cell) || monthNamed(plainWords(cell)) > 0)
  );
}

/** A sheet being searched, with the cells that earlier blocks have taken. */
export class Canvas {
  private readonly taken = new Map<number, [number, number][]>();
  /** What has been read besides the blocks. It does not stand in the way of another block. */
  readonly used: Area[] = [];
  /** The rows of text under the blocks, which are no titles of those that follow. */
  readonly footnotes: Area[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly order: DateOrder,
  ) {}

  at(row: number, column: number): Cell {
    return cellAt(this.sheet, row, column);
  }

  /**
   * The label in a cell. "Q3" or "Jul" takes its year from the column to its left or the row above, merged or not,
   * or from higher up its own column.
   */
  label(row: number, column: number, along: 'row' | 'column'): Label | undefined {
    const cell = this.at(row, column);
    if (!isPartOfYear(cell)) return this.serialLabel(row, column, along) ?? parseLabel(cell, this.order);
    const nearest = (at: (back: number) => Cell): Cell =>
      indices(13)
        .map(at)
        .find((other) => other !== undefined && !isPartOfYear(other));
    const outer =
      along === 'row'
        ? [nearest((back) => this.at(row - 1, column - back))]
        : [column - 1, column].map((line) => nearest((back) => this.at(row - back, line)));
    const year = outer
      .map((other) => parseLabel(other, this.order))
      .find((label) => label?.kind === 'period' && label.span === 12);
    return parseLabel(year ? `${year.at / 12} ${cell.replace(/^qtr/i, 'Q')}` : cell, this.order);
  }

  /** A date that has lost its format. Three amounts in a row are never the ends, or starts, of evenly spaced months. */
  private serialLabel(row: number, column: number, along: 'row' | 'column'): Label | undefined {
    const dateAt = (k: number): Label | undefined => {
      const cell = along === 'row' ? this.at(row, column + k) : this.at(row + k, column);
      const label =
        Number.isInteger(Number(cell)) && serialDate(cell) !== cell
          ? parseLabel(serialDate(cell), this.order)
          : undefined;
      return label?.kind === 'period' && (label.day === 1 || label.day === daysIn(label.at)) ? label : undefined;
    };
    const own = dateAt(0);
    const runsFrom = (k: number): boolean => {
      const [a, b, c] = [k, k + 1, k + 2].map((place) => dateAt(place)?.at ?? NaN);
      return isGrain(Math.abs(b - a)) && (c - b) / (b - a) > 0 && (c - b) / (b - a) <= 1;
    };
    return own && [0, -1, -2].some(runsFrom) ? own : undefined;
  }

  /** How many of these columns hold a number in the row, up to the last that does. */
  reach(row: number, columns: readonly number[], test: (cell: Cell) => boolean = isNumeric): number {
    return columns.findLastIndex((column) => test(this.at(row, column))) + 1;
  }

  take({ top, bottom, left, right }: Area): void {
    for (let row = top; row <= bottom; row++) this.taken.set(row, [...(this.taken.get(row) ?? []), [left, right]]);
  }

  use(area: Area): void {
    this.used.push(area);
  }

  isTaken(row: number, column: number): boolean {
    return this.taken.get(row)?.some(([left, right]) => column >= left && column <= right) ?? false;
  }
}
