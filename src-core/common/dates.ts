import { InputError } from './problems';

// A month is a whole number: 12 x year + month, with January as 0. No time zone is involved anywhere.

export function monthIndex(year: number, monthFromOne: number): number {
  return 12 * year + monthFromOne - 1;
}

export function daysIn(month: number): number {
  return new Date(Date.UTC(Math.floor(month / 12), (month % 12) + 1, 0)).getUTCDate();
}

/** YYYY-MM. */
export function isoMonth(month: number): string {
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
}

/** YYYY-MM-DD. */
export function isoDate(month: number, day: number): string {
  return `${isoMonth(month)}-${String(day).padStart(2, '0')}`;
}

export function monthEnd(month: number): string {
  return isoDate(month, daysIn(month));
}

/** The month of a valid YYYY-MM-DD date, else undefined. */
export function monthOfIsoDate(text: string): number | undefined {
  const parts = /^(\d{4})-(0[1-9]|1[0-2])-(\d\d)$/.exec(text);
  if (!parts) return undefined;
  const month = monthIndex(Number(parts[1]), Number(parts[2]));
  return Number(parts[3]) >= 1 && Number(parts[3]) <= daysIn(month) ? month : undefined;
}

/** The month count at the end of a valuation date. */
export function timeOfDate(date: string): number {
  const month = monthOfIsoDate(date);
  if (month === undefined) throw new InputError('invalid-date', `"${date}" is not a date. Write one as 2026-12-31.`);
  return date.endsWith('-01') ? month : month + 1;
}
