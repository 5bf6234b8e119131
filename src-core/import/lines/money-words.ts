import type { MoneyUnit } from '../../line/money';
import { currencyNamed } from '../grid/currency';
import { anyOf, plainWords } from '../grid/words';

/** Codes that are never anything else. Others, such as ALL, TOP and MAD, count only where a currency is expected. */
const PLAIN =
  'EUR USD GBP CHF SEK NOK DKK ISK PLN CZK HUF BGN HRK RSD UAH JPY CNY HKD SGD INR KRW AUD NZD CAD BRL MXN ZAR ILS AED DZD TND XOF XAF'.split(
    ' ',
  );

const NAMED: [string, RegExp][] = [
  ['EUR', /€|(?<!\p{L})(?:euros?|ευρώ|евро)(?!\p{L})/iu],
  ['GBP', /£|\bsterling\b/i],
  ['BRL', /R\$/],
  ['AUD', /\bAU?\$/],
  ['CAD', /\bCA?\$/],
  ['NZD', /\bNZ\$/],
  ['USD', /\$|\bUS dollars?\b/i],
  ['PLN', /(?<!\p{L})z[łl](?:oty\p{L}*)?(?!\p{L})/iu],
  ['HUF', /\bforints?\b|\bFt\b/],
  ['CZK', /Kč/],
];

const CODE = String.raw`(?:${PLAIN.join('|')})`;
/** TEUR, kEUR, MSEK, EURm, EUR000. */
const GLUED = new RegExp(String.raw`(?<![a-z])(?:[tkm]|mio)?(${CODE})(?:[km]|mn)?(?![a-z])`, 'i');

/** `expected` is true of a value in a column of currencies. */
export function currencySaid(text: string, expected = false): string | undefined {
  const cued = /(?:\b(?:in|en|em|w|currency:?) |\()([A-Z]{3})\b|\b([A-Z]{3}) ?'?(?:000|thousand|million)/.exec(text);
  const code = currencyNamed(expected ? text : (cued?.[1] ?? cued?.[2] ?? ''));
  if (code?.length === 3 && (expected || code !== 'ALL')) return code;
  return GLUED.exec(text)?.[1].toUpperCase() ?? NAMED.find(([, pattern]) => pattern.test(text))?.[0];
}

const SIGN = String.raw`(?:${CODE}|[€£$])`;
const MULTIPLES: [MoneyUnit, RegExp, RegExp][] = [
  [
    1_000_000,
    anyOf(
      `millions?, millionen, mio, mln, mn, millones, milioni, milhoes, miljoen*, miljoner, milion*, millio, milyon, εκατ, млн`,
    ),
    new RegExp(
      String.raw`(?<![a-z])(?:m ?${SIGN}|${SIGN} ?'?m)(?![a-z])|(?<![\d,.' ]\d|\d ?)(?:1[ ,.']?)?000[ ,.']?000(?!\d)`,
      'i',
    ),
  ],
  [
    1000,
    anyOf(
      `thousands?, thsd, tsd, tausend, milliers?, miles, migliaia, milhares, duizend*, tusen*, tkr, tuhat*, tys, tis, ezer, mii, bin tl, χιλ*, тыс*`,
    ),
    new RegExp(
      String.raw`(?<![a-z])(?:[kt] ?${SIGN}|${SIGN} ?'?k)(?![a-z])|(?<!\d[ ,.']?)000(?:'?s)?(?![\d])|(?:\b(?:in|en|x|of)|×|${SIGN}|\() ?1[ ,.']?000(?![ ,.']?\d)`,
      'i',
    ),
  ],
];

/** "Claims over EUR 1 million" gives a threshold, not a unit. */
const THRESHOLD = /(?:[<>]=?|\b(?:over|above|below|under|xs|excess of|capped at|up to)\b).{0,6}\d[\d ,.']*\s*\p{L}*/giu;

export function unitSaid(given: string): MoneyUnit | undefined {
  const text = given.replace(THRESHOLD, '');
  return MULTIPLES.find(([, words, signs]) => words.test(plainWords(text)) || signs.test(text))?.[0];
}

/** True of a word that only gives a currency or a unit. */
export const isMoneyWord = (word: string): boolean => Boolean(currencySaid(word) ?? unitSaid(word)) && word.length < 12;
