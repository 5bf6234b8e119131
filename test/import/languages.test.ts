import { describe, expect, it } from 'vitest';
import { csv, find, padded, transpose } from '../support/importing';
import { codes, PREMIUMS, records, ROWS, STEPS, times, YEARS } from './grids';

const TERMS = 'origin development calendar paid premium total accident report payment amount claim year prior'.split(
  ' ',
);
const LANGUAGES = {
  German:
    'Anfalljahr|Abwicklungsjahr|Kalenderjahr|Zahlungen|Verdiente Beiträge|Summe|Schadentag|Meldedatum|Buchungsdatum|Betrag|Schadennummer|Jahr|Vorjahre',
  French:
    'Année de survenance|Année de développement|Année comptable|Règlements|Primes acquises|Total|Date de survenance|Date de déclaration|Date de règlement|Montant|N° sinistre|Année|Antérieurs',
  Spanish:
    'Año de ocurrencia|Año de desarrollo|Año de pago|Pagos|Primas devengadas|Total|Fecha del siniestro|Fecha de declaración|Fecha de pago|Importe|Nº siniestro|Año|Anteriores',
  Portuguese:
    'Ano de ocorrência|Ano de desenvolvimento|Ano de pagamento|Pagamentos|Prémios adquiridos|Total|Data do sinistro|Data de aviso|Data de pagamento|Valor|Nº sinistro|Ano|Anteriores',
  Italian:
    'Anno di accadimento|Antidurata|Anno di bilancio|Pagato|Premi di competenza|Totale|Data sinistro|Data denuncia|Data pagamento|Importo|Numero sinistro|Anno|Precedenti',
  Dutch:
    'Schadejaar|Afwikkeljaar|Boekjaar|Betalingen|Verdiende premie|Totaal|Schadedatum|Melddatum|Betaaldatum|Bedrag|Schadenummer|Jaar|Eerder',
  Polish:
    'Rok szkody|Rok rozwoju|Rok wypłaty|Wypłaty|Składka zarobiona|Razem|Data szkody|Data zgłoszenia|Data wypłaty|Kwota|Numer szkody|Rok|Lata wcześniejsze',
  Greek:
    'Έτος ατυχήματος|Έτος εξέλιξης|Έτος πληρωμής|Πληρωμές|Δεδουλευμένα ασφάλιστρα|Σύνολο|Ημερομηνία ζημιάς|Ημερομηνία αναγγελίας|Ημερομηνία πληρωμής|Ποσό|Αριθμός ζημιάς|Έτος|Προηγούμενα',
  Turkish:
    'Kaza yılı|Gelişim yılı|Ödeme yılı|Ödenen hasar|Kazanılmış prim|Toplam|Hasar tarihi|İhbar tarihi|Ödeme tarihi|Tutar|Dosya no|Yıl|Önceki yıllar',
};

async function onlyIn(grid) {
  const { found } = await find(csv(grid, ';'));
  expect(found.map(({ questions }) => questions)).toEqual([[]]);
  return { ...found[0].triangle, ...found[0].figures, warned: codes(found[0].warnings) };
}

const wide = (say) => [
  [say.paid],
  [undefined, say.development],
  [say.origin, ...YEARS.map((_, j) => `${say.year} ${j}`), say.total, say.premium],
  [say.prior, 50, 41, 37, 22, 19],
  ...STEPS.map((row, r) => [YEARS[r], ...padded(row, 5), ROWS[r].at(-1), PREMIUMS[r]]),
];

describe.each(Object.entries(LANGUAGES))('in %s', (_, words) => {
  const say = Object.fromEntries(words.split('|').map((word, i) => [TERMS[i], word]));

  it('a wide triangle with a prior row, totals and premiums', async () =>
    expect(await onlyIn(wide(say))).toMatchObject({
      name: say.paid,
      values: STEPS,
      premiums: PREMIUMS,
      warned: ['prior-row'],
    }));

  it('numbered origins in columns', async () => {
    const grid = transpose([[say.development, 1, 2, 3, 4, 5], ...ROWS.map((row, r) => [r + 1, ...row])]);
    expect(await onlyIn([[undefined, say.origin], ...grid])).toMatchObject({ values: ROWS, warned: [] });
  });

  it('a long table by age', async () => {
    const rows = records(ROWS, (r, j, value) => [j, YEARS[r], value, PREMIUMS[r]]);
    expect(await onlyIn([[say.development, say.origin, say.paid, say.premium], ...rows])).toMatchObject({
      values: ROWS,
      premiums: PREMIUMS,
      warned: [],
    });
  });

  it('a long table by calendar year, with a total', async () => {
    const rows = records(STEPS, (r, j, value) => [YEARS[r] + j, YEARS[r], value]);
    expect(await onlyIn([[say.calendar, say.origin, say.paid], ...rows, [say.total, undefined, 11_480]])).toMatchObject(
      { values: STEPS, warned: [] },
    );
  });

  it('a listing with three dates and claim numbers', async () => {
    const rows = [14, 15].flatMap((day) =>
      records(times(STEPS, 0.5), (r, j, value) => [
        317 * r + day,
        `${day}.03.${YEARS[r]}`,
        `${day}.05.${YEARS[r]}`,
        `${day}.12.${YEARS[r] + j}`,
        value,
      ]),
    );
    expect(await onlyIn([[say.claim, say.accident, say.report, say.payment, say.amount], ...rows])).toMatchObject({
      values: STEPS,
      warned: [],
    });
  });
});

it('in an unknown language, a prior row is left out with a warning', async () => {
  const say = Object.fromEntries(TERMS.map((term, i) => [term, `Q${'w'.repeat(i + 1)}`]));
  expect(await onlyIn(wide(say))).toMatchObject({ values: STEPS, warned: expect.arrayContaining(['row-left-out']) });
});
