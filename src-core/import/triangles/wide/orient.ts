import { indices } from '../../../numerics/arrays';
import { indexLabel, type Label } from '../../grid/labels';
import type { Entry } from '../../grid/numbers';
import { mentions } from '../../grid/vocabulary';
import type { ReadOptions } from '../../options';
import { hasAmount } from '../draft';
import { AS_GIVEN, type Notes } from '../found';
import { basisFromData } from '../guess/basis';
import type { Axis, Block } from './block';
import type { Captions } from './captions';
import { isNewestFirst } from './order';

/** One axis in time order. */
export interface Ordered {
  lines: number[];
  labels: Label[];
  labelLine?: number;
}

export interface Orientation {
  transposed: boolean;
  origins: Ordered;
  columns: Ordered;
}

type EntryAt = (row: number, column: number) => Entry;

/** Decides which axis holds the origins, and puts both in time order. Undefined if the block has no such reading. */
export function orient(
  block: Block,
  entryAt: EntryAt,
  captions: Captions,
  options: ReadOptions,
  notes: Notes,
): Orientation | undefined {
  const rows = ordered(block.rows);
  let columns = ordered(block.columns);
  const amounts = rows.lines.map((row) => columns.lines.map((column) => entryAt(row, column)));
  const byColumn = columns.lines.map((_, c) => amounts.map((row) => row[c]));
  const decide = (originsIn: 'rows' | 'columns', reason: string): Orientation => {
    notes.guess('Origins', `in ${originsIn}`, reason);
    const transposed = originsIn === 'columns';
    const [origins, across] = transposed ? [columns, rows] : [rows, columns];
    if (origins.labels[0].kind === 'period' || !isNewestFirst(transposed ? byColumn : amounts))
      return { transposed, origins, columns: across };
    notes.guess('Order', 'newest origin first', 'the origins grow longer');
    const isLabelled = (transposed ? block.columns : block.rows).labels !== undefined;
    const labels = isLabelled
      ? origins.labels.toReversed().map((label) => ({ ...label, at: -label.at }))
      : origins.labels;
    return { transposed, origins: { ...origins, lines: origins.lines.toReversed(), labels }, columns: across };
  };
  const [rowKind, columnKind] = [rows.labels[0].kind, columns.labels[0].kind];

  if (rowKind === 'period' && columnKind === 'period') {
    const cells = amounts.flatMap((row, r) => row.flatMap((entry, c) => (hasAmount(entry) ? [[r, c]] : [])));
    const lead = cells.map(([r, c]) => columns.labels[c].at - rows.labels[r].at);
    const [later, earlier] = [
      lead.filter((months) => months >= 12).length,
      lead.filter((months) => months <= -12).length,
    ];
    const [after, before] =
      later + earlier > 0
        ? [later, earlier]
        : [lead.filter((months) => months > 0).length, lead.filter((months) => months < 0).length];
    if (before <= after / 8)
      return decide(
        options.originsIn ?? 'rows',
        options.originsIn ? AS_GIVEN : 'the amounts lie at dates after those of their rows',
      );
    if (after <= before / 8)
      return decide(
        options.originsIn ?? 'columns',
        options.originsIn ? AS_GIVEN : 'the amounts lie at dates after those of their columns',
      );
    // Every row starts in the first column, so the dates are those of the oldest origin alone.
    if (
      cells.some(([r, c]) => r + c >= Math.max(rows.lines.length, columns.lines.length)) ||
      options.originsIn === 'columns'
    )
      return undefined;
    columns = ordered({ lines: columns.lines, labelLine: columns.labelLine });
    return decide('rows', 'every row starts in the first column, so the dates above are read as ages');
  }
  if (options.originsIn) return decide(options.originsIn, AS_GIVEN);
  if (rowKind === 'period') return decide('rows', 'the rows are labelled with dates');
  if (columnKind === 'period') return decide('columns', 'the columns are labelled with dates');

  const [rowWords, columnWords] = [
    `${captions.rows} ${rows.labels[0].text}`,
    `${captions.columns} ${columns.labels[0].text}`,
  ];
  const votes =
    +mentions(rowWords, 'origin') +
    +mentions(columnWords, 'development', 'valuation') -
    +mentions(rowWords, 'development', 'valuation') -
    +mentions(columnWords, 'origin');
  if (votes !== 0) return decide(votes > 0 ? 'rows' : 'columns', 'the headings say so');
  const inMonths = ({ labels }: Ordered): boolean => labels.length > 1 && labels[1].at - labels[0].at > 1;
  if (inMonths(rows) !== inMonths(columns))
    return decide(inMonths(rows) ? 'columns' : 'rows', 'the other axis counts months');

  const numbers = (entries: Entry[]): number[] =>
    entries.slice(0, entries.findLastIndex(hasAmount) + 1).filter((entry) => typeof entry === 'number');
  const [across, down] = [amounts, byColumn].map((lines) => lines.map(numbers));
  if (
    spread(down) > 1.5 * spread(across) &&
    basisFromData(down) &&
    !(basisFromData(across)?.reason === 'no row ever falls')
  ) {
    notes.questions.push({
      code: 'ambiguous-orientation',
      message:
        'No label says which way it runs, and the amounts change more down the columns than along the rows, as if each column were an origin.',
      flags: '--origins-in rows or --origins-in columns',
      answers: [
        { label: 'Origins in rows', options: { originsIn: 'rows' } },
        { label: 'Origins in columns', options: { originsIn: 'columns' } },
      ],
    });
  }
  return decide('rows', 'no label says otherwise');
}

/** How steadily the lines move the same way from one place to the next: development does, a run of origins does not. */
function spread(lines: readonly number[][]): number {
  const steps = indices(Math.min(4, Math.max(...lines.map(({ length }) => length)) - 1)).map((k) => {
    const pairs = lines.filter((line) => line.length > k + 1);
    const [from, to] = [k, k + 1].map((i) => pairs.reduce((total, line) => total + Math.abs(line[i]), 0));
    return from > 0 && to > 0 ? Math.abs(Math.log(to / from)) : 0;
  });
  return steps.reduce((total, step) => total + step, 0.05);
}

function ordered({ lines, labels, labelLine }: Axis): Ordered {
  const all = labels ?? lines.map((_, i) => indexLabel(i + 1));
  const order = indices(lines.length).sort((a, b) => all[a].at - all[b].at);
  return { lines: order.map((i) => lines[i]), labels: order.map((i) => all[i]), labelLine };
}
