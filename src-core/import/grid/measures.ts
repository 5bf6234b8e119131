import type { Measure } from '../../triangle/triangle';
import { anyOf, plainWords } from './words';

/** The words that say what a triangle measures. */
export const MEASURE_WORDS = {
  paid: anyOf(`*paid*, payment*, paiement*, payes, regle*, *zahlung*, bezahlt*, pagad*, pago*, pagat*, betaal*`),
  incurred: anyOf(`incur*, reported, charge*, *aufwand*, incurrid*`),
  counts: anyOf(
    `count, counts, *claimcount*, number of, numbers, no of, num claims, numclaims, n claims, nombre*, nb, *anzahl*, numero de, aantal*`,
  ),
  balance: anyOf(
    `outstanding*, os, o s, case reserve*, case estimate*, reserve, reserves, rbns, best estimate*, provision*, a payer, psap, *ruckstellung*, bulk*, ibnr, open`,
  ),
  average: anyOf(`severit*, sev, average*, avg, cout moyen, frequenc*, per claim, residu*`),
};

/** What the first text that says so measures. */
export function measureMentioned(texts: readonly string[]): Measure | undefined {
  for (const text of texts) {
    const named = (['average', 'counts', 'incurred', 'paid', 'balance'] as const).filter((measure) =>
      MEASURE_WORDS[measure].test(plainWords(text)),
    );
    // "Paid plus outstanding" is incurred.
    if (named.length)
      return named[0] === 'paid' && named.includes('balance') && /\+|plus/.test(text) ? 'incurred' : named[0];
  }
  return undefined;
}
