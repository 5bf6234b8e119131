import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { fixture, parseRows } from '../support/data';
import { find } from '../support/importing';
import { toDate } from './grids';

const PAID = parseRows(
  '410 715 875 947 978 990 / 455 793 964 1044 1080 / 498 860 1050 1138 / 530 931 1135 / 577 1005 / 615',
);

function findCase(number, options = {}) {
  const name = readdirSync(fixture('cases')).find((one) => one.startsWith(number));
  return find(readFileSync(fixture('cases', name)), options, name);
}

it.each([
  ['05', 'a table of results is no triangle', [5963]],
  ['06', 'a strip of factors is no header', [754, 5963]],
  ['07', 'every column of counts is handed on', [5_963_000, 754, 663]],
  ['09', "a slow line's absent rows are 0", [5963, 1150]],
  ['11', 'small whole numbers are no labels', [38]],
  ['12', 'amounts may be headed "Claim"', [5963]],
  ['13', 'the earlier of two dates is the origin', [5963]],
  ['14', 'row names may have no heading', [5963]],
  ['18', 'a column under an unknown heading is handed on', [7809, 5963]],
])('case %s: %s', async (number, _, totals) => {
  const { found, skipped } = await findCase(number);
  expect([found.map(toDate), skipped.filter(({ fault }) => fault)]).toEqual([totals, []]);
});

it('case 04: case reserves keep their values', async () => {
  const [reserves, paid] = (await findCase('04')).found;
  expect([reserves.triangle.values[0], paid.triangle.values, paid.questions]).toEqual([
    [620, 350, 180, 85, 38, 20],
    PAID,
    [],
  ]);
});

it('case 10: 2022-01 and 2022-02 are half-years', async () => {
  const [{ triangle }] = (await findCase('10')).found;
  expect(triangle).toMatchObject({ values: PAID, originGrain: 6, developmentGrain: 6 });
  expect(valuationDate(triangle)).toBe('2024-12-31');
});

it('case 15: day counts are named as the cause', async () => {
  const { found, skipped } = await findCase('15');
  expect([found, skipped[0].message]).toEqual([[], expect.stringContaining('"PaymentDay" hold day counts, not dates')]);
});

it.each(['eval_date', 'age'])('case 17: one late %s does not move the valuation date', async (development) => {
  const [{ triangle, warnings }] = (await findCase('17', { development })).found;
  expect([triangle.values, triangle.ages, valuationDate(triangle), warnings.map(({ code }) => code)]).toEqual([
    PAID,
    [15, 27, 39, 51, 63, 75],
    '2025-03-31',
    ['valuation-moved'],
  ]);
});

it('case 19: a question about a ratio stays on its own triangle', async () => {
  const { found } = await findCase('19');
  expect([found.length, toDate(found[0]), found[0].questions]).toEqual([2, 5963, []]);
});
