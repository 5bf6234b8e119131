import { cellFormatter, formatValue, PLAIN_STYLE } from '../format';
import { allRows, columnGroups, rich, type Block, type Table } from '../model';

/** Keeps a name from a file from moving the cursor or changing the terminal's colours. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Blocks as readable text for a terminal. Charts are left out. */
export function blocksAsText(blocks: readonly Block[]): string {
  return printable(blocks.map(blockText).filter(Boolean).join('\n\n'));
}

function blockText(block: Block): string {
  switch (block.kind) {
    case 'table':
      return tableText(block);
    case 'figures':
      return block.items
        .map(({ label, value, format = 'amount' }) => `${label}: ${formatValue(value, format, PLAIN_STYLE)}`)
        .join('\n');
    case 'notices':
      return block.items
        .map(({ severe, about, message }) => `${severe ? 'error' : 'warning'}: ${about && `${about}: `}${message}`)
        .join('\n');
    case 'prose':
      return [block.title, ...block.paragraphs].join('\n');
    case 'chart':
      return '';
  }
}

function tableText(table: Table): string {
  const { columns, title, notes = [] } = table;
  const show = cellFormatter(table, PLAIN_STYLE);
  const flagged = allRows(table).some((row) => row.some((cell) => rich(cell).warning));
  const mark = (warned: boolean): string => (warned ? '*' : flagged ? ' ' : '');
  const grid = [
    columns.map(({ label }) => label + mark(false)),
    ...allRows(table).map((row) => columns.map((_, c) => show(row[c], c) + mark(Boolean(rich(row[c]).warning)))),
  ];
  const widths = columns.map((_, c) => grid.reduce((most, row) => Math.max(most, row[c].length), 0));
  const groups = columnGroups(columns);
  const spanWidth = (from: number, span: number): number =>
    widths.slice(from, from + span).reduce((total, width) => total + width + 2, -2);
  for (const { label, from, span } of groups) widths[from] += Math.max(0, label.length - spanWidth(from, span));
  const lines = grid.map((row) =>
    row.map((cell, c) => (columns[c].format === 'text' ? cell.padEnd(widths[c]) : cell.padStart(widths[c]))).join('  '),
  );
  const rule = '-'.repeat(spanWidth(0, columns.length));
  if (table.total) lines.splice(-1, 0, rule);
  lines.splice(1, 0, rule);
  if (groups.length)
    lines.unshift(groups.map(({ label, from, span }) => label.padEnd(spanWidth(from, span))).join('  '));
  return [title, ...lines, ...notes, ...(flagged ? ['* has a warning'] : [])].map((line) => line.trimEnd()).join('\n');
}
