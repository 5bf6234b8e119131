import { isoDate } from '../../common/dates';
import type { DecimalMark } from '../options';
import type { Cell } from './sheet';

const CURRENCY =
  /(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|(?<![a-z])(?:EUR|USD|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|ZAR|INR|CNY|BRL|MAD|DZD|TND|F?CFA|S?Fr\.?|kr\.?|zł|Kč|Ft)(?![a-z])/giu;
const SIGNED = /^(\(?)([+-]?)\s*(\d[\d.,\s'’]*|[.,]\d+)(e[+-]?\d+)?\s*(%?)\s*(-?)(\)?)$/i;
/** Groups of three, or the Indian 12,34,567. */
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?$/,
};
const PLAIN: Record<DecimalMark, RegExp> = { point: /^-?\d+(?:\.\d+)?$/, comma: /^-?\d+$/ };

/** East Asian keyboards type digits and signs in a wide form. */
export function halfWidth(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
}

/** A number as people write it: grouped, in brackets, with a trailing minus, a currency sign or a percent sign. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (PLAIN[mark].test(text)) return Number(text) + 0;
  const bare = halfWidth(text)
    .replace(CURRENCY, '')
    .replace(/[−–‒]/g, '-')
    .replace(/[.,]-+$/, '')
    .replace(/^\(\s+/, '(')
    .trim();
  // "EUR 000" and "(000)" give a unit.
  const parts = /^\(?000(?:\D?000)?\)?$/.test(bare) ? null : SIGNED.exec(bare);
  if (!parts) return undefined;
  const [, open, sign, digits, exponent = '', percent, trailing, close] = parts;
  const number = DIGITS[mark].exec(digits.trim());
  if (!number || open.length !== close.length || (trailing && (sign || open))) return undefined;
  const size = Number(`${number[1].replace(/\D/g, '') || 0}.${number[2] || 0}${exponent}`) / (percent ? 100 : 1);
  if (!Number.isFinite(size)) return undefined;
  return size !== 0 && (open || trailing || sign === '-') ? -size : size;
}

export function isNumberText(text: string): boolean {
  return parseNumber(text, 'point') !== undefined || parseNumber(text, 'comma') !== undefined;
}

export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'number' || (typeof cell === 'string' && isNumberText(cell));
}

export function isNonZero(cell: Cell): boolean {
  return isNumeric(cell) && (typeof cell === 'number' ? cell !== 0 : /[1-9１-９]/.test(cell as string));
}

const NOTHING = /^(#?n\/?a|n\.a\.?|nan|null|none|nil|#n\/[vd]|#nv|n\/d|<na>|\.{1,3}|x|xxx+|_+|\?)$/i;
const isDash = (text: string): boolean => /^[-–—−]{1,3}$/.test(text.replace(CURRENCY, '').trim());

/** True for a cell that stands in for a number: NA, a dash, an error or a formula with no result. */
export function isPlaceholder(cell: Cell): boolean {
  return typeof cell === 'string'
    ? NOTHING.test(cell) || isDash(cell) || /^#[A-Z/0]+[!?]$/.test(cell)
    : typeof cell === 'object' && cell.kind !== 'date';
}

/** What a cell holds where an amount is expected. Null is blank or NA; a dash may be 0 or nothing. */
export type Entry = number | null | 'dash' | { unreadable: string };

export function entryOf(cell: Cell, mark: DecimalMark): Entry {
  if (cell === undefined) return null;
  if (typeof cell === 'number') return cell;
  if (typeof cell === 'string') {
    const value = parseNumber(cell, mark);
    if (value !== undefined) return value;
    if (NOTHING.test(cell)) return null;
    if (isDash(cell)) return 'dash';
    return {
      unreadable: `"${cell.slice(0, 40)}" is not a number${isNumberText(cell) ? ` with a decimal ${mark}, which the rest of the table uses` : ''}`,
    };
  }
  if (cell.kind === 'date') return { unreadable: `it holds the date ${isoDate(cell.month, cell.day)}, not an amount` };
  if (cell.kind === 'error') return cell.text === '#N/A' ? null : { unreadable: `it holds the error ${cell.text}` };
  return {
    unreadable: `the formula ${cell.text.slice(0, 60)} has no stored result; open the workbook in Excel, let it calculate, and save it`,
  };
}
