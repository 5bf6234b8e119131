import { parseLabel, type Label } from '../../grid/labels';

/** The month at whose end a label's valuation lies. The first days of a month stand for the end of the one before. */
export function valuationMonth(label: Label | undefined): number | undefined {
  if (label?.kind !== 'period') return undefined;
  return label.day === undefined ? label.at + (label.span ?? 1) - 1 : label.day <= 15 ? label.at - 1 : label.at;
}

const MOST_WORDS = 3;

/** The one date in a title or a file's name: "claims_2023-12-31", "Stand 31.12.2023", "Q4 2023". */
export function monthNamedIn(text: string): number | undefined {
  const words = text.match(/\d\d?[./-]\d\d?[./-]\d{4}|(?<![\p{L}])[qh][1-4](?!\d)|\d{4}[qh][1-4]|\d+|\p{L}+/giu) ?? [];
  const months = new Set<number>();
  for (let at = 0; at < words.length; at++) {
    for (let length = Math.min(MOST_WORDS, words.length - at); length > 0; length--) {
      const phrase = words
        .slice(at, at + length)
        .join(' ')
        .replace(/^(\d\d) ?(\d\d) ?((?:19|20)\d\d)$/, '$1.$2.$3');
      const month = /\d{4}/.test(phrase)
        ? valuationMonth(parseLabel(phrase, 'day-first') ?? parseLabel(phrase, 'month-first'))
        : undefined;
      if (month === undefined) continue;
      months.add(month);
      at += length - 1;
      break;
    }
  }
  return months.size === 1 ? [...months][0] : undefined;
}
