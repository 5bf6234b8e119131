import type { Measure } from '../../triangle/triangle';
import { anyOf, plainWords } from './words';

/** The words that say what a triangle measures, in the main European languages, without their accents. */
export const MEASURE_WORDS = {
  paid: anyOf(
    `*paid*, payment*, paiement*, payes?, payees?, regle*, *zahlung*, *zahlt*, pagad*, pago*, pagat*, pagament*, *betaal*, *betaling*, *betalt*, *betald*, *betalning*,
    maksetu*, wyp.a[ct]*, vyplac*, *fizet*, platit*, plati, ispla[ct]*, odenen, odenmis, odeme*, πληρω*, πληρωθ*, выпла*, оплач*, *支払保*, *已付*, *已决赔*, *已支付*`,
  ),
  incurred: anyOf(
    `*incurr*, incur*, incd, reported, rpt, rptd, charges?, encouru*, *aufwand*, *aufwendung*, gemeldet*, incorrid*, onere, schadelast*, skadekostnad*, gerceklesen, επισυμβ*, *発生保*, *已发生赔*, *已报告赔*`,
  ),
  counts: anyOf(
    `count, counts, cnt, *claimcount*, number of, numbers, no of, num claims, numclaims, n claims, nclaims, nombres?, nb, nbre, *anzahl*, stuck*, numero (?:de |dei |di )?(?:sin*|rec*), aantal*,
    quantidade*, antal*, lukumaar*, liczba, pocet, darab*, numar*, adet*, adedi, sayisi, αριθμ*, πληθος, количеств*`,
  ),
  balance: anyOf(
    `outstanding*, os, o s, osr, oslr, ocr, case, case ?(?:reserve|estimate)*, reserves?, *reserven, reservas?, riserv*, rezerw*, rezerv*, rbns, best estimate*, provisions?, provisiones, provis(?:ao|oes),
    a payer, p?sap, *ruckstellung*, *voorziening*, pendiente*, pendente*, tartalek*, muallak*, εκκρεμ*, bulk*, ibnr, open, *備金*, *未决*`,
  ),
  average: anyOf(
    `severit*, sev, averages?, avg, moyen*, frequenc*, frequenz*, per claim, residu*, durchschnitt*, medios?, medi, gemiddeld*, sredni*, ortalama, μεσο`,
  ),
};

const MEASURES = ['average', 'counts', 'incurred', 'paid', 'balance'] as const;

/** Every measure that a text names, the one that overrules the others first. */
export function measuresIn(text: string): Measure[] {
  const words = plainWords(text);
  const named = MEASURES.filter((measure) => MEASURE_WORDS[measure].test(words));
  // "Paid plus outstanding" is incurred.
  return named[0] === 'paid' && named.includes('balance') && /\+|plus/.test(text) ? ['incurred'] : named;
}

/** What the first text that says so measures. */
export function measureMentioned(texts: readonly string[]): Measure | undefined {
  return texts.flatMap(measuresIn)[0];
}
