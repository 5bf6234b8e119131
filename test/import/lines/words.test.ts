import { expect, it } from 'vitest';
import { nameIn, segmentNamed } from '../../../src-core/import/lines/business';
import { currencySaid, unitSaid } from '../../../src-core/import/lines/money-words';
import { measureSaid, sideSaid } from '../../../src-core/import/lines/role-words';

it.each([
  ['as at 31 December 2025 (EUR 000)', 'EUR', 1000],
  ["£'000s", 'GBP', 1000],
  ['Beträge in TEUR', 'EUR', 1000],
  ['en k€', 'EUR', 1000],
  ["en milliers d'euros", 'EUR', 1000],
  ['CHF Mio.', 'CHF', 1_000_000],
  ['$m', 'USD', 1_000_000],
  ['MSEK', 'SEK', 1_000_000],
  ['w tys. zł', 'PLN', 1000],
  ['x 1.000', undefined, 1000],
  ['Amounts in TRY', 'TRY', undefined],
  ['Claims over EUR 1 million', 'EUR', undefined],
  ['Claims > 100 000', undefined, undefined],
  ['ALL LINES, accident year 2000', undefined, undefined],
  ['Europe, by amateur status', undefined, undefined],
])('%s is in %s, times %s', (text, currency, unit) =>
  expect([currencySaid(text), unitSaid(text)]).toEqual([currency, unit]),
);

it.each([
  ['Sinistres réglés', 'paid', undefined],
  ['Siniestros pagados netos', 'paid', 'net'],
  ['Paid, net of salvage and subrogation', 'paid', undefined],
  ['Paid net of reinsurance', 'paid', 'net'],
  ['Bruttoschadenaufwand', 'incurred', 'gross'],
  ['rpt_loss', 'incurred', undefined],
  ['Paid + OS', 'incurred', undefined],
  ['RBNS cédés', 'balance', 'ceded'],
  ['Wypłacone odszkodowania', 'paid', undefined],
  ['Riserve sinistri', 'balance', undefined],
  ['Número de siniestros', 'counts', undefined],
  ['Coûts moyens', 'other', undefined],
  ['Paid and incurred, gross and net', undefined, undefined],
  ['Reserving data', undefined, undefined],
])('%s says %s, %s', (text, measure, side) =>
  expect([measureSaid(text, false)?.measure, sideSaid(text)]).toEqual([measure, side]),
);

it.each([
  ['Motor paid, EUR thousands', 'Motor', 'motor-liability'],
  ['Gross cumulative paid claims as at 31/12/2025', '', undefined],
  ['Haftpflicht - Zahlungen netto', 'Haftpflicht', 'general-liability'],
  ['PersonalAutoIncurred', 'PersonalAuto', 'motor-liability'],
  ['Kasko', 'Kasko', 'other-motor'],
  ['Sheet 2', '', undefined],
])('%s names the business "%s"', (text, name, segment) =>
  expect([nameIn(text), segmentNamed(nameIn(text))]).toEqual([name, segment]),
);
