import { indices } from '../../../numerics/arrays';
import { contains } from '../../grid/address';
import { currencyNamed } from '../../grid/currency';
import { isNumeric } from '../../grid/numbers';
import { isAxisCaption, mentions } from '../../grid/vocabulary';
import { footnotesOf, isRemark } from '../footnotes';
import { bodyOf, frameOf, isText, type Block, type Canvas } from './block';

export interface Captions {
  /** Nearest first. */
  titles: string[];
  /** Notes on units beside the titles, and the lines of text under the block. */
  remarks: string[];
  /** The text over the row labels, whatever it says. */
  corner: string;
  /** The words that name the row labels, and the column labels. */
  rows: string;
  columns: string;
}

/** A title that starts so is the name, to the letter. The template and the exports use it. */
export const NAME_PREFIX = 'Triangle: ';

/** How far above a block its title may lie. */
const REACH = 6;

export function captionsOf(canvas: Canvas, block: Block): Captions {
  const body = bodyOf(block);
  const headerRow = block.columns.labelLine ?? body.top;
  const side = block.rows.labelLine ?? body.left;
  const sharesSide =
    body.left - side > REACH || canvas.isTaken(body.top, body.left - 1) || canvas.isTaken(body.top, body.left - 2);
  const left = sharesSide && side < body.left - 1 ? body.left : Math.max(0, side - 1);
  const titles: string[] = [];
  const [rows, columns]: string[][] = [[], []];

  const merged = canvas.at(body.top, side - 1);
  if (isText(merged) && isAxisCaption(merged)) rows.push(merged);
  for (let row = block.key ? headerRow : body.top - 1; row >= Math.max(0, headerRow - REACH); row--) {
    if (
      row < headerRow &&
      (canvas.isTaken(row, body.left) || (titles.length > 0 && isNumeric(canvas.at(row, body.left))))
    )
      break;
    if (canvas.footnotes.some((area) => contains(area, row, body.left))) break;
    if (row !== headerRow && block.columns.lines.filter((column) => isNumeric(canvas.at(row, column))).length > 2)
      continue;
    const texts: [number, string][] = [];
    for (let column = left; column <= body.right; column++) {
      const cell = canvas.at(row, column);
      if (
        isText(cell) &&
        !(row === headerRow && column >= body.left) &&
        (row === headerRow || !canvas.isTaken(row, column))
      )
        texts.push([column, cell]);
    }
    for (const [column, text] of texts) {
      const corner = column < body.left ? /^(.+?)\s*[\\/]\s*(.+)$/.exec(text) : null;
      if (corner && isAxisCaption(text)) [rows[rows.length], columns[columns.length]] = [corner[1], corner[2]];
      else if (isAxisCaption(text))
        (column < body.left &&
        row >= headerRow - 1 &&
        !(row < headerRow && rows.length && mentions(text, 'development'))
          ? rows
          : columns
        ).push(text);
      else if (
        row >= headerRow
          ? column === side && !block.key && !isHeading(text)
          : texts.length <= 3 && !(column > side && column < body.left && isHeading(text))
      )
        titles.push(text);
    }
  }
  const corner = canvas.at(headerRow, side);
  return {
    titles,
    remarks: [
      ...remarksAbove(canvas, block, left),
      ...footnotesOf(canvas.sheet, frameOf(block)).map(({ text }) => text),
    ].filter((text) => !titles.includes(text)),
    corner: isText(corner) ? corner : '',
    rows: rows.toReversed().join(' '),
    columns: columns.toReversed().join(' '),
  };
}

/** Units that stand apart from the title: in a row of their own under the labels, or over the columns at the side. */
function remarksAbove(canvas: Canvas, block: Block, left: number): string[] {
  const { top, right } = frameOf(block);
  const hasNeighbour = indices(REACH + 2).some((k) => canvas.isTaken(block.rows.lines[0], right + 1 + k));
  const rows = [top - 2, top - 1, top, top + 1].filter(
    (row) => row < block.rows.lines[0] && !canvas.footnotes.some((area) => contains(area, row, right)),
  );
  const texts = rows.flatMap((row) =>
    canvas.isTaken(row, right) && row < top
      ? []
      : (canvas.sheet.rows[row]?.slice(left, right + 1 + (hasNeighbour || row >= top ? 0 : 3)).filter(isText) ?? []),
  );
  return [...new Set(texts.filter((text) => mentions(text, 'unit') || isRemark(text) || currencyNamed(text)))];
}

function isHeading(text: string): boolean {
  return (
    /^(row labels|column labels|unnamed.*|[fpu]y|x\d|[rcz]\d{4})$/i.test(text) ||
    (mentions(text, 'premium', 'prior') && text.split(' ').length <= 3)
  );
}

/** The nearest title that is more than a note on units or dates. */
export function titleOf({ titles }: Captions): string | undefined {
  const stated = titles.find((text) => text.startsWith(NAME_PREFIX));
  if (stated) return stated.slice(NAME_PREFIX.length);
  const title =
    titles.find((text) => !mentions(text, 'unit') && !/^[#*(]/.test(text)) ??
    titles.find(
      (text) => mentions(text, 'paid', 'incurred', 'counts', 'amount') && !/^[#*(]|^(amounts|figures) in/i.test(text),
    );
  return title?.replace(/\s+/g, ' ').replace(/:$/, '').slice(0, 120);
}
