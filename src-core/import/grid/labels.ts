import { daysIn, isoDate, monthIndex } from '../../common/dates';
import type { DateOrder } from '../options';
import { halfWidth } from './numbers';
import { dateAt, type Cell } from './sheet';
import { speltAge } from './spelt-ages';
import { mentions } from './vocabulary';
import { plainWords } from './words';

/** A count of periods or of months: 3, "Dev 3", "24m", "N-9". */
export interface IndexLabel {
  kind: 'index';
  text: string;
  /** The number. */
  at: number;
  /** Months a unit, where the label says. */
  unit?: number;
}

/** A year, half, quarter or month, or a day. */
export interface PeriodLabel {
  kind: 'period';
  text: string;
  /** Its first month. */
  at: number;
  /** Its length in months; absent for a day. */
  span?: number;
  day?: number;
}

export type Label = IndexLabel | PeriodLabel;

const MONTH_NAMES = [
  'january janvier januari janner janeiro enero gennaio',
  'february fevrier februari febrero febbraio fevereiro',
  'march mars marz maerz mrz marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maio mei maggio',
  'june juin junio junho giugno',
  'july juillet julio julho luglio',
  'augustus aout agosto',
  'september septembre septiembre setiembre settembre setembro',
  'october octobre oktober octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december decembre dezember diciembre dicembre dezembro',
].map((names) => names.split(' '));

/** The month, from 1, whose name starts with this word; 0 if there is none, or more than one. */
export function monthNamed(word: string): number {
  const starts = (names: string[]): boolean => word.length >= 3 && names.some((name) => name.startsWith(word));
  const month = MONTH_NAMES.findIndex(starts);
  return month === MONTH_NAMES.findLastIndex(starts) ? month + 1 : 0;
}

const isYear = (n: number): boolean => Number.isInteger(n) && n >= 1900 && n <= 2200;
const fullYear = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 70 ? 2000 : 1900);

export const SLASHED_DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?:[ T,]+\d\d?:\d\d.*)?$/;

type Time = Pick<PeriodLabel, 'at' | 'span' | 'day'> | undefined;

function period(year: number, part: number, span: number): Time {
  return isYear(year) && part >= 1 && part * span <= 12
    ? { at: monthIndex(year, (part - 1) * span + 1), span }
    : undefined;
}

function day(year: number, month: number, dayOfMonth: number): Time {
  const at = period(year, month, 1)?.at;
  return at !== undefined && dayOfMonth >= 1 && dayOfMonth <= daysIn(at) ? { at, day: dayOfMonth } : undefined;
}

const spanOf = (letter: string): number => ('qt'.includes(letter) ? 3 : letter === 'm' ? 1 : 6);

/** Spellings of a period, on text that `plainWords` has reduced. */
const SPELLINGS: [RegExp, (parts: string[]) => Time][] = [
  [/^(\d{4})$/, ([y]) => period(+y, 1, 12)],
  [/^(\d{4}) (\d\d?) (\d\d?)(?:[ t]\d\d? \d\d.*)?$/, ([y, m, d]) => day(+y, +m, +d)],
  [/^(\d{4})(\d\d)(\d\d)$/, ([y, m, d]) => day(+y, +m, +d)],
  [/^(\d{4})(?: (\d\d?)|(\d\d))$/, ([y, spaced, joined]) => period(+y, +(spaced ?? joined), 1)],
  [/^(\d\d?) (\d{4})$/, ([m, y]) => period(+y, +m, 1)],
  [/^(\d{4}|\d\d) ?([qthsm]) ?(\d\d?)$/, ([y, letter, n]) => period(fullYear(y), +n, spanOf(letter))],
  [/^([qths])([1-4]) ?(\d{4}|\d\d)$/, ([letter, n, y]) => period(fullYear(y), +n, spanOf(letter))],
  [/^([1-4]) ?([qths]) ?(\d{4}|\d\d)$/, ([n, letter, y]) => period(fullYear(y), +n, spanOf(letter))],
  [/^([a-z]+) ?(\d{4}|\d\d)$/, ([name, y]) => period(fullYear(y), monthNamed(name), 1)],
  [/^(\d{4}) ([a-z]+)$/, ([y, name]) => period(+y, monthNamed(name), 1)],
  [
    /^(\d\d?)(?:st|nd|rd|th|er)? ?([a-z]+) ?(\d{4}|\d\d)(?: \d\d? \d\d.*)?$/,
    ([d, name, y]) => day(fullYear(y), monthNamed(name), +d),
  ],
  [/^([a-z]+) (\d\d?)(?:st|nd|rd|th)? (\d{4})(?: \d\d? \d\d.*)?$/, ([name, d, y]) => day(+y, monthNamed(name), +d)],
];

const PREFIX =
  /^(?:(?:accident|underwriting|policy|origin|loss|calendar|report|year|quarter|annee|exercice|jahr|as at|as of|at|uwy|yoa|uw|[aupcfrod]y|aq|aj|ye|x)(?![a-z]) ?)+/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]* (?=.*[a-z])/;

function parseTime(text: string, order: DateOrder): Time {
  const slashed = SLASHED_DATE.exec(text);
  if (slashed) {
    const [first, second, year] = [+slashed[1], +slashed[3], fullYear(slashed[4])];
    return order === 'day-first' ? day(year, second, first) : day(year, first, second);
  }
  // A split year. 2010-11 is a month; `resolveSplitYears` corrects that from its neighbours.
  const split = /^(?:\D{0,3})(\d{4}) ?[/–-] ?(\d{4}|\d\d)$/.exec(text);
  if (
    split &&
    (+split[1] + 1) % 100 === +split[2] % 100 &&
    (split[2].length === 4 || +split[2] > 12 || +split[2] === 0)
  )
    return period(+split[1], 1, 12);
  // Amounts such as 2010.5, -2010 and "1 2010" are not periods.
  if (/^[-+(]|^\d+[.,]\d$|^\d+,\d+$|\p{Sc}|%/u.test(text))
    return /^\d{4}[.,]0+$/.test(text) ? period(parseInt(text), 1, 12) : undefined;
  const words = plainWords(text.toLowerCase()).replace(WEEKDAY, '');
  const bare = words.replace(PREFIX, '');
  if (/^\d\d$/.test(bare) && /^(?:[aupcf]y|uwy?) ?\d\d$/.test(words) && (+bare > 12 || bare[0] === '0'))
    return period(fullYear(bare), 1, 12);
  for (const [pattern, make] of SPELLINGS) {
    const parts = pattern.exec(bare);
    const time = parts && make(parts.slice(1));
    if (time) return time;
  }
  return undefined;
}

const UNITS: [RegExp, number][] = [
  [/^(?:m|mo|mos|mths?|months?|mois|monate?|meses|mesi|maanden)$/, 1],
  [/^(?:q|dq|qtrs?|quarters?|trimestres?|quartale?)$/, 3],
  [/^(?:y|dy|yrs?|years?|ans?|annees?|jahre?|anos?|ann[oi]|jaar|rok|ετος|yıl)$/, 12],
];

function parseIndex(text: string): Pick<IndexLabel, 'at' | 'unit'> | undefined {
  const relative = /^(?:year |ann[ée]e )?[ntyx](?: ?([+–−-]) ?(\d\d?))?$/i.exec(text);
  if (relative && !/^x$/i.test(text))
    return { at: Number(relative[2] ?? 0) * (relative[1] === '+' || !relative[1] ? 1 : -1) };
  const parts =
    /^([\p{L} ._+]*?)[ ._-]?(\d{1,4}(?:[.,]\d\d?)?)(?:st|nd|rd|th)? ?([\p{L} .]*?) ?(?:& ?\+|\+|& (?:later|over))?$/u.exec(
      text,
    );
  if (!parts || /^-/.test(text) || /^[rc]0/i.test(text)) return undefined;
  const words = plainWords(`${parts[1]} ${parts[3]}`).split(' ').filter(Boolean);
  const unitOf = (word: string): number | undefined => UNITS.find(([pattern]) => pattern.test(word))?.[1];
  const known = (word: string): boolean =>
    /^(?:[dxvpjtl]|dp|dj|col|later|after)$/.test(word) ||
    unitOf(word) !== undefined ||
    mentions(word, 'development', 'origin', 'time', 'paid', 'incurred', 'cumulative', 'incremental');
  return words.every(known)
    ? { at: Number(parts[2].replace(',', '.')), unit: words.map(unitOf).find(Boolean) }
    : undefined;
}

/** A year that went through a number format: "2,019", "2 019" or "2.019E+03". */
function plainYear(text: string): string {
  if (/^\d(\.\d+)?E\+\d\d$/i.test(text)) return String(Number(text));
  return /^(1[,.\s'’]9\d\d|2[,.\s'’]0[0-4]\d)$/.test(text) ? text.replace(/\D/, '') : text;
}

/** Reads a cell as the label of an origin or development period. */
export function parseLabel(cell: Cell, order: DateOrder): Label | undefined {
  if (cell === undefined) return undefined;
  if (typeof cell === 'object') {
    return cell.kind === 'date'
      ? { kind: 'period', text: isoDate(cell.month, cell.day), at: cell.month, day: cell.day }
      : undefined;
  }
  const text = plainYear(halfWidth(String(cell)));
  if (text.length > 40) return undefined;
  if (/^\d{1,3}$/.test(text)) return { kind: 'index', text, at: Number(text) };
  const bare = text.replace(/\s+/g, ' ').replace(/ ?(?:[*†]+|\((?:[a-z\d]|[a-z]{3}|\p{Sc})\))$/iu, '');
  const time = /\d/.test(bare) ? parseTime(bare, order) : undefined;
  if (time)
    return {
      kind: 'period',
      text: time.day ? isoDate(time.at, time.day) : bare.replace(/^(\d{4})[.,]0+$/, '$1'),
      ...time,
    };
  const spelt = speltAge(bare);
  const index = spelt === undefined ? parseIndex(bare) : { at: spelt, unit: 12 };
  return index && index.at <= 7200 ? { kind: 'index', text: bare, ...index } : undefined;
}

/** An Excel day number that has lost its date format, from 1954 to 2064. Only a heading can tell it from an amount. */
export function serialDate(cell: Cell): Cell {
  const serial = typeof cell === 'object' ? NaN : Number(cell);
  return serial >= 20_000 && serial < 60_000 ? dateAt(Date.UTC(1899, 11, 30 + Math.floor(serial))) : cell;
}

/** The words before a label's number: "paid" of "paid_12". */
export function stemOf(text: string): string | undefined {
  return /^\p{L}\D{0,40}?(?=[ ._-]*\d)/u.exec(text)?.[0];
}

export function indexLabel(at: number, text = String(at)): IndexLabel {
  return { kind: 'index', text, at };
}

/** The same for two spellings of one label. */
export function labelKey({ kind, at }: Label): string {
  return `${kind} ${at}`;
}

/** Any cell as text, for messages and previews. */
export function cellText(cell: Cell): string {
  if (typeof cell !== 'object') return String(cell ?? '');
  return cell.kind === 'date' ? isoDate(cell.month, cell.day) : cell.text;
}
