import type { Warning } from '../../../common/problems';
import { describeSource } from '../../../triangle/triangle';
import { address, parseRange } from '../../grid/address';
import type { Row } from '../../grid/sheet';
import type { ReadOptions } from '../../options';
import { bannerOf } from '../banner';
import type { Findings, Guess, Located } from '../found';
import type { SheetTask } from '../task';
import { findLong } from './find-long';

/** Records that a file holds in some other shape, set out as a list with its headings in the first row. */
export interface Rearranged {
  stream(visit: (row: Row, index: number) => void): void;
  length: number;
  columns: Pick<ReadOptions, 'origin' | 'development' | 'value'>;
  place: Omit<Located, 'region'>;
  /** Where a cell of the list came from. `within` names its file or sheet, if the list draws on several. */
  cellOf(row: number, column: number): { row: number; column: number; within?: string };
  guesses?: Guess[];
  warnings?: Warning[];
}

const ROWS_SAMPLED = 20_000;

/** Reads the list as a long table. Its messages name the cells that the user sees. */
export function findRearranged(task: SheetTask, list: Rearranged): Findings {
  const rows: Row[] = [];
  const stride = Math.ceil(list.length / ROWS_SAMPLED);
  list.stream((row, index) => (index < ROWS_SAMPLED / 10 || index % stride === 0) && rows.push(row));
  const { name, delimiter } = task.sheet;
  const findings = findLong(
    {
      ...task,
      sheet: { name, delimiter, rows, stream: list.stream, length: list.length },
      optionsFor(region) {
        const said = task.optionsFor(region);
        const { origin, development, value } = list.columns;
        return { ...said, origin: said.origin ?? origin, development, value: value ?? said.value };
      },
    },
    list.place,
  );

  const cellName = (cell: string): string => {
    const { top, left } = parseRange(`${cell}:${cell}`).area;
    const { row, column, within } = list.cellOf(top, left);
    return `${within ? `${within}, ` : ''}cell ${address(row, column)}`;
  };
  const rowName = (number: string): string => {
    const { row, within } = list.cellOf(Number(number) - 1, 0);
    return `${row + 1}${within ? ` of ${within}` : ''}`;
  };
  const whole = `${describeSource(task.source)}, `;
  const relocated = <T extends { message: string }>(item: T): T => ({
    ...item,
    message: item.message
      .replace(/\bcell ([A-Z]+\d+)/g, (_, cell: string) => `\0${cellName(cell)}`)
      .replace(`${whole}\0`, list.cellOf(1, 0).within ? '' : whole)
      .replaceAll('\0', '')
      .replace(/(?<=\brows? |\brows \d+ and )\d+/g, rowName),
  });
  return {
    ...findings,
    found: findings.found.map((one) => ({
      ...one,
      wording: { ...one.wording, banner: [...bannerOf(task.sheet), ...one.wording.banner] },
      guesses: [...(list.guesses ?? []), ...one.guesses.filter(({ topic }) => topic !== 'Columns')],
      warnings: [...(list.warnings ?? []), ...one.warnings.map(relocated)],
    })),
    skipped: findings.skipped.map((one) => ({ ...relocated(one), ...list.place })),
    tables: findings.tables.map((one) => ({ ...one, amountsIn: undefined })),
  };
}
