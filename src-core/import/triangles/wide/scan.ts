import { indices } from '../../../numerics/arrays';
import { cellText } from '../../grid/labels';
import { isNumeric, isPlaceholder } from '../../grid/numbers';
import { bodyOf, isText, type Block, type Canvas } from './block';
import { extendHeader, headerAt, shuffledHeaderAt, type Header } from './header';
import { columnsInTurn, rowsInTurn } from './interleaved';
import { isHeaderRow, SIDE_REACH, sideAt, sideFor, type Side } from './side';
import { staircaseAt } from './staircase';

/** Every block of the sheet that has a row of period labels, top to bottom; then those known by shape alone. */
export function scanBlocks(canvas: Canvas): Block[] {
  const blocks: Block[] = [];
  const take = (block: Block): void => {
    const body = bodyOf(block);
    canvas.take({ ...body, top: block.key ? body.top : (block.columns.labelLine ?? body.top) });
    blocks.push(block);
  };
  const eachFreeCell = (visit: (row: number, column: number) => number | undefined): void =>
    canvas.sheet.rows.forEach((cells, row) => {
      let resume = 0;
      cells?.forEach((cell, column) => {
        if (cell !== undefined && column >= resume && !canvas.isTaken(row, column)) resume = visit(row, column) ?? 0;
      });
    });

  eachFreeCell((row, column) => {
    const inTurn = columnsInTurn(canvas, row, column);
    inTurn?.forEach(take);
    if (inTurn) return Math.max(...inTurn.map((block) => bodyOf(block).right)) + 1;
    const shuffled = shuffledHeaderAt(canvas, row, column);
    const header = shuffled && sideFor(canvas, row + 1, shuffled.lines) ? shuffled : headerAt(canvas, row, column);
    if (!header) return undefined;
    const found = blocksUnder(canvas, header, blocks);
    found.forEach(take);
    return found.length || header.lines.length > 2 ? header.lines[header.lines.length - 1] + 1 : undefined;
  });
  eachFreeCell((row, column) => {
    const block = isNumeric(canvas.at(row, column)) ? staircaseAt(canvas, row, column) : undefined;
    if (block) take(block);
    return undefined;
  });
  return blocks;
}

function blocksUnder(canvas: Canvas, header: Header, earlier: readonly Block[]): Block[] {
  const row = header.labelLine;
  // A row of amounts can pass for labels, but has an origin label beside it.
  if (header.lines.length < 4 && canvas.label(row, header.lines[0] - 1, 'column')) return [];
  if (header.lines.length < 3 && header.labels[0].kind === 'period') return [];
  if (liesInTriangle(canvas, header)) return [];
  let columns = header;
  let side = sideFor(canvas, row + 1, header.lines);
  if (!side) {
    // R writes no corner cell, so its header sits one column too far left; others put 0 in the corner.
    const under = sideAt(
      canvas,
      row + 1,
      header.lines[0],
      header.lines.map((line) => line + 1),
    );
    const longer = under?.lines.some((line) => isNumeric(canvas.at(line, header.lines[header.lines.length - 1] + 1)));
    if (
      under &&
      (under.labels[0].kind === 'period' || (under.lines.length > 3 && under.labels.every(({ at }, i) => at === i + 1)))
    ) {
      side = under;
      columns = longer
        ? { ...header, lines: header.lines.map((line) => line + 1) }
        : { ...header, lines: header.lines.slice(1), labels: header.labels.slice(1) };
    }
  }
  const neighbour = earlier.findLast((block) => block.columns.labelLine === row && block.rows.labels);
  if (!side && neighbour) side = { ...(neighbour.rows as Side), warnings: [] };
  if (!side || columns.lines.length < 2) {
    const block = header.lines.length > 2 ? staircaseAt(canvas, row + 1, header.lines[0], header) : undefined;
    // A strip of factors must not run on into the labelled triangle under it.
    const runsOn = block?.rows.lines.some(
      (line) =>
        isHeaderRow(canvas, line, header.lines) && sideFor(canvas, line + 1, header.lines)?.labels[0].kind === 'period',
    );
    return block && !runsOn ? [block] : [];
  }

  if (hasOwnOrigin(canvas, columns, side)) return [];

  const interleaved = rowsInTurn(canvas, side, columns);
  if (interleaved) return interleaved.filter(({ rows }) => holdsAmounts(canvas, rows.lines, columns.lines));

  const blocks: Block[] = [];
  for (
    let run: Side | undefined = side;
    run && holdsAmounts(canvas, run.lines, columns.lines);
    run = nextRun(canvas, run, columns.lines)
  ) {
    const { warnings, repeated, ...rows } = run;
    blocks.push({ rows, columns, warnings, repeated });
  }
  if (blocks.length) extendHeader(canvas, blocks[0]);
  return blocks.length > 1 ? blocks.map((block) => ({ ...block, key: keyOf(canvas, block) })) : blocks;
}

const isBare = (canvas: Canvas, { labelLine, lines }: Header): boolean =>
  lines.every((column) => isNumeric(canvas.at(labelLine, column)));

/** Small whole numbers can pass for labels. A short run of them is data if the origin before the first stands beside it. */
function hasOwnOrigin(canvas: Canvas, header: Header, { labels: [first, second], labelLine }: Side): boolean {
  const own = canvas.label(header.labelLine, labelLine, 'column');
  const numbers = canvas.sheet.rows[header.labelLine]?.slice(labelLine + 1).filter(isNumeric).length ?? 0;
  return (
    (header.lines.length < 3 || (header.lines.length < 5 && numbers > header.lines.length)) &&
    isBare(canvas, header) &&
    own?.kind === 'period' &&
    first.kind === 'period' &&
    own.span === first.span &&
    first.at - own.at === second.at - first.at
  );
}

/** They are data too if they lie inside a triangle that begins further up. */
function liesInTriangle(canvas: Canvas, header: Header): boolean {
  const isFree = (row: number, column: number): boolean =>
    isNumeric(canvas.at(row, column)) && !canvas.isTaken(row, column);
  let [top, left] = [header.labelLine, header.lines[0]];
  while (isFree(top, left - 1)) left--;
  while (isFree(top - 1, left)) top--;
  if (top === header.labelLine || header.labels[0].kind === 'period' || !isBare(canvas, header)) return false;
  const { rows } = staircaseAt(canvas, top, left) ?? {};
  // Under a second row of labels, the first origin is as long as they are.
  const [above, own, below] = [-1, 0, 1].map((k) => canvas.sheet.rows[header.labelLine + k]?.findLastIndex(isNumeric));
  return Boolean(rows?.lines.includes(header.labelLine)) && !(above === own && own === below);
}

function holdsAmounts(canvas: Canvas, rows: readonly number[], columns: readonly number[]): boolean {
  const cells = rows.flatMap((row) => columns.map((column) => canvas.at(row, column)));
  const amounts = cells.filter((cell) => isNumeric(cell) || (typeof cell === 'object' && isPlaceholder(cell))).length;
  return amounts >= 3 && amounts > cells.filter(isText).length / 2;
}

/** Another run of origins under the same header, as when a column on the left names the segment. */
function nextRun(canvas: Canvas, { lines, labelLine }: Side, body: readonly number[]): Side | undefined {
  const from = lines[lines.length - 1] + 1;
  const run = sideAt(canvas, from, labelLine, body);
  if (!run || indices(run.lines[0] - from).some((k) => isHeaderRow(canvas, from + k, body))) return undefined;
  const captioned = indices(run.lines[0] - from).some(
    (k) => body.filter((column) => isText(canvas.at(from + k, column))).length > 1,
  );
  const widest = Math.max(...run.lines.map((row) => canvas.reach(row, body)));
  return captioned || widest < 2 ? undefined : run;
}

function keyOf(canvas: Canvas, { rows, columns }: Block): string {
  const [first] = rows.lines;
  const beside = indices(columns.lines[0])
    .slice(-SIDE_REACH)
    .filter((column) => column !== rows.labelLine);
  const constant = (column: number): boolean =>
    rows.lines.every((row) => [undefined, canvas.at(first, column)].includes(canvas.at(row, column)));
  const keys = beside
    .filter(constant)
    .map((column) => cellText(canvas.at(first, column)))
    .filter(Boolean);
  const above = first - 1 === columns.labelLine ? undefined : canvas.sheet.rows[first - 1]?.find(isText);
  return keys.join('/') || above || `rows ${first + 1} to ${rows.lines[rows.lines.length - 1] + 1}`;
}
