import { warningsWhere, type Warning } from '../../../common/problems';
import { count } from '../../../common/words';
import { indices } from '../../../numerics/arrays';
import { areaName } from '../../grid/address';
import { cellText, labelKey, parseLabel } from '../../grid/labels';
import { isNumeric } from '../../grid/numbers';
import { eachRow, type Cell, type Row } from '../../grid/sheet';
import { mentions } from '../../grid/vocabulary';
import { dateOrderOf } from '../guess/date-order';
import type { Rearranged } from '../long/rearranged';
import type { SheetTask } from '../task';
import { Canvas, isText } from './block';
import { headerAt, type Header } from './header';

const ROWS_SEARCHED = 30;
const SAMPLE = 2000;

/** A wide table with a row a claim, as a list with a row for each claim and period. Undefined if the sheet has none. */
export function claimRows(task: SheetTask): Rearranged | undefined {
  const { sheet, options } = task;
  const top = sheet.rows.slice(0, ROWS_SEARCHED);
  const canvas = new Canvas(
    sheet,
    dateOrderOf(
      top.flatMap((row) => row ?? []),
      options.dateOrder,
    ),
  );
  for (let row = 0; row < top.length; row++) {
    const cells = top[row] ?? [];
    const start = cells.findIndex((_, column) => column > 1 && canvas.label(row, column, 'row') !== undefined);
    const header = start > 0 && isText(cells[start - 1]) ? headerAt(canvas, row, start) : undefined;
    const keys = header && header.lines.length > 2 ? keyColumns(canvas, header) : undefined;
    if (header && keys) return asList(task, header, keys);
  }
  return undefined;
}

interface Keys {
  /** Every headed column to the left of the amounts. */
  all: number[];
  claim: number;
  origin: number;
  lastRow: number;
}

/** One column must name each row, and another give origins that recur unevenly. Stacked segments repeat theirs evenly. */
function keyColumns(canvas: Canvas, { labelLine, lines }: Header): Keys | undefined {
  const { rows, stream, length } = canvas.sheet;
  const all = indices(lines[0]).filter((column) => isText(canvas.at(labelLine, column)));
  const end = indices(rows.length).find(
    (row) => row > labelLine && all.every((column) => canvas.at(row, column) === undefined),
  );
  const sample = indices(Math.min(SAMPLE, (end ?? rows.length) - labelLine - 1)).map((k) => labelLine + 1 + k);
  const textsOf = (column: number): string[] => sample.map((row) => cellText(canvas.at(row, column)));
  const periodsOf = (column: number): string[] =>
    sample
      .map((row) => parseLabel(canvas.at(row, column), canvas.order))
      .filter((label) => label?.kind === 'period')
      .map(labelKey);
  const dated = all.filter((column) => periodsOf(column).length >= Math.max(6, 0.9 * sample.length));
  const origin = dated.find((column) => mentions(cellText(canvas.at(labelLine, column)), 'origin')) ?? dated[0];
  const claim = all.find((column) => !dated.includes(column) && new Set(textsOf(column)).size >= sample.length - 1);
  if (origin === undefined || claim === undefined) return undefined;

  const origins = textsOf(origin);
  const years = new Set(
    sample.map((row) => Math.floor((parseLabel(canvas.at(row, origin), canvas.order)?.at ?? 0) / 12)),
  );
  const isDaily = sample.some((row) => ![undefined, 1, 28, 29, 30, 31].includes(dayOf(canvas, row, origin)));
  const others = all
    .filter((column) => ![origin, claim].includes(column))
    .map(textsOf)
    .filter((texts) => new Set(texts).size <= sample.length / 3);
  const cells = new Set(origins.map((text, k) => [text, ...others.map((texts) => texts[k])].join('\n')));
  const recurs = isDaily ? years.size < sample.length / 1.25 : cells.size < sample.length / 1.25;
  return recurs ? { all, claim, origin, lastRow: (end ?? (stream ? length : rows.length)) - 1 } : undefined;
}

function dayOf(canvas: Canvas, row: number, column: number): number | undefined {
  const label = parseLabel(canvas.at(row, column), canvas.order);
  return label?.kind === 'period' ? label.day : undefined;
}

function asList({ sheet, source }: SheetTask, { labelLine, lines, labels }: Header, keys: Keys): Rearranged {
  const headingAt = (column: number): string => cellText(sheet.rows[labelLine]?.[column]);
  // The list's reader knows single claims by a column of their numbers.
  const headings = keys.all.map((column) => (column === keys.claim ? 'Claim id' : headingAt(column)));
  const development = labels[0].kind === 'period' ? 'Valuation' : 'Development';
  const first = labelLine + 1;
  const stream = (visit: (row: Row, index: number) => void): void => {
    visit([...headings, development, 'Amount'], 0);
    eachRow(sheet, (cells, row) => {
      if (row < first || row > keys.lastRow) return;
      const own: Cell[] = keys.all.map((column) => cells[column]);
      lines.forEach((column, j) => {
        const index = 1 + (row - first) * lines.length + j;
        if (cells[column] !== undefined) visit([...own, labels[j].text, cells[column]], index);
      });
    });
  };
  const area = { top: first, bottom: keys.lastRow, left: lines[0], right: lines[lines.length - 1] };
  return {
    stream,
    length: 1 + (keys.lastRow - labelLine) * lines.length,
    columns: { origin: headingAt(keys.origin), development, value: ['Amount'] },
    place: { area, source: { ...source, range: areaName(area) } },
    cellOf: (index, column) => ({
      row: first + Math.floor((index - 1) / lines.length),
      column: keys.all[column] ?? lines[(index - 1) % lines.length],
    }),
    warnings: gapsIn(sheet.rows.slice(first, keys.lastRow + 1), lines, keys.origin),
  };
}

/** A closed claim's running total is often left blank, and the sum of its origin would then fall. */
function gapsIn(rows: readonly (Row | undefined)[], lines: readonly number[], origin: number): Warning[] {
  const reaches = rows.map((row) => lines.findLastIndex((column) => isNumeric(row?.[column])));
  const longest = new Map<string, number>();
  const keyOf = (k: number): string => cellText(rows[k]?.[origin]);
  reaches.forEach((reach, k) => longest.set(keyOf(k), Math.max(reach, longest.get(keyOf(k)) ?? 0)));
  const ragged = reaches.filter((reach, k) => reach >= 0 && reach < (longest.get(keyOf(k)) ?? 0)).length;
  const message = `${count(ragged, 'claim')} of this table ${ragged > 1 ? 'stop' : 'stops'} before others of the same origin, and the blanks count as 0. If the amounts are cumulative, repeat each claim's last amount, or the sums are too low.`;
  return warningsWhere([['claims-stop-early', ragged, message]]);
}
