import { indices } from '../../numerics/arrays';
import type { Area } from '../grid/address';
import { isNumeric } from '../grid/numbers';
import type { Sheet } from '../grid/sheet';
import { mentions } from '../grid/vocabulary';

const ROWS_SEARCHED = 8;

/** True for text that reads as a remark, not as a title. */
export function isRemark(text: string): boolean {
  return (
    /^[*†(¹²³]|^\d\) /.test(text) ||
    mentions(
      text
        .split(/[\s:]+/)
        .slice(0, 3)
        .join(' '),
      'remark',
    )
  );
}

/**
 * The lines of text under a block, with their rows. Text that leads on to the next block is its title, unless it is a
 * remark that touches this one.
 */
export function footnotesOf({ rows }: Sheet, { bottom, left, right }: Area): { row: number; text: string }[] {
  const lines = indices(ROWS_SEARCHED).map((k) => {
    const cells = rows[bottom + 1 + k]?.slice(Math.max(0, left), right + 1).filter((cell) => cell !== undefined) ?? [];
    const kind =
      cells.length === 0
        ? 'blank'
        : cells.length > 2 || cells.some((cell) => typeof cell !== 'string' || isNumeric(cell))
          ? 'figures'
          : 'text';
    return { row: bottom + 1 + k, kind, text: kind === 'text' ? cells.join(' ') : '' };
  });
  // Rows of totals belong to the block.
  const below = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ kind }) => kind !== 'figures'),
    ),
  );
  const next = below.findIndex(({ kind }) => kind === 'figures');
  if (next < 0) return below.filter(({ kind }) => kind === 'text');
  const touching = below.slice(
    0,
    below.findIndex(({ kind }) => kind !== 'text'),
  );
  const isParted = touching.length < next;
  const titled = below.slice(touching.length, next).some(({ kind }) => kind === 'text');
  return isParted
    ? touching.filter(({ text }) => titled || isRemark(text))
    : touching.slice(0, -1).filter(({ text }) => /^[*†]/.test(text));
}
