import { describe, expect, it } from 'vitest';
import { csv, find } from '../support/importing';
import { codes, records, STEPS, times, toDate, YEARS } from './grids';

const accident = (r, j) => `${YEARS[r]}-03-${14 + j}`;
const payment = (r, j, day = 20) => `${YEARS[r] + j}-12-${day}`;
const HEAD = ['Accident date', 'Payment date', 'Amount'];
const payments = (more = () => [], rows = STEPS) =>
  records(rows, (r, j, value) => [accident(r, j), payment(r, j), value, ...more(r, j)]);
const foundIn = async (grid, options) => (await find(csv(grid), options)).found;

describe('dates under unknown headings', () => {
  it('are put in order by what they hold', async () => {
    const [one] = await foundIn([['Qwert', 'Asdfg', 'Zxcvb'], ...payments().map((row) => row.toReversed())]);
    expect([one.triangle.values, one.wording.origin, codes(one.warnings)]).toEqual([
      STEPS,
      'Zxcvb',
      ['columns-guessed'],
    ]);
  });

  it('are asked about where there are three', async () => {
    const grid = [['Qwert', 'Asdfg', 'Zxcvb', 'Yuiop'], ...payments((r) => [`${YEARS[r]}-04-25`])];
    const [{ questions }] = await foundIn(grid);
    expect(codes(questions)).toEqual(['ambiguous-columns']);
    const { options } = questions[0].answers.find(({ label }) => label === 'From Qwert to Asdfg');
    expect(await foundIn(grid, options)).toMatchObject([{ triangle: { values: STEPS }, questions: [] }]);
  });

  it('are no claims if they lie a fixed term apart, as those of policies do', async () => {
    const policies = records(STEPS, (r, j, value) => [accident(r, j), `${YEARS[r] + 1}-03-${13 + j}`, value]);
    expect(await foundIn([['Qwert', 'Asdfg', 'Zxcvb'], ...policies])).toEqual([]);
  });
});

it('dates of birth are no accident dates', async () => {
  const people = records(STEPS, (r, j, value) => [`${1960 + 7 * j}-03-14`, payment(r, j), value]);
  expect(await foundIn([['Qwert', 'Asdfg', 'Zxcvb'], ...people])).toEqual([]);
});

it("a payment's lag is no amount", async () => {
  expect((await foundIn([[...HEAD, 'Payment lag'], ...payments((_, j) => [j])])).map(toDate)).toEqual([11_480]);
});

it('reserves with no release are summed only with a warning', async () => {
  const found = await foundIn([[...HEAD, 'Outstanding reserve'], ...payments((_, j) => [5000 - 1000 * j])]);
  expect(found.map(({ warnings }) => codes(warnings))).toEqual([[], ['balances-summed']]);
});

it('claim numbers are never summed, whatever their heading', async () => {
  const { found, skipped } = await find(
    csv([['Qwert', 'Asdfg', 'Zxcvb', 'Yuiop'], ...payments((r, j) => [7_100_200 + 10 * r + j])]),
  );
  expect([found.map(toDate), skipped[0].message]).toEqual([
    [11_480],
    expect.stringContaining('"Yuiop" is not used: it names claims'),
  ]);
});

describe('a column of text in a listing', () => {
  const keysOf = (found) => found.map((one) => [one.wording.keys, toDate(one)]);
  const key = (value) => [{ heading: 'Qwert', value, ofAmount: true }];

  it('splits it where one value holds reserves, which are set up and released', async () => {
    const reserves = records(STEPS, (r, j, value) => [
      accident(r, j),
      payment(r, j, 15),
      j ? -value : 2 * value,
      'Bbb',
    ]);
    expect(keysOf(await foundIn([[...HEAD, 'Qwert'], ...payments(() => ['Aaa']), ...reserves]))).toEqual([
      [key('Aaa'), 11_480],
      [key('Bbb'), 6820],
    ]);
  });

  it('does so too where the kinds are numbered', async () => {
    const reserves = records(STEPS, (r, j, value) => [accident(r, j), payment(r, j, 15), j ? -value : 2 * value, 2]);
    expect(keysOf(await foundIn([[...HEAD, 'Qwert'], ...payments(() => [1]), ...reserves]))).toEqual([
      [key('1'), 11_480],
      [key('2'), 6820],
    ]);
  });

  it('splits it where each event is given twice, as gross and net', async () => {
    const grid = [[...HEAD, 'Qwert'], ...payments(() => ['Aaa']), ...payments(() => ['Bbb'], times(STEPS, 0.5))];
    expect(keysOf(await foundIn(grid))).toEqual([
      [key('Aaa'), 11_480],
      [key('Bbb'), 5740],
    ]);
    expect(codes((await foundIn(grid, { group: [] }))[0].warnings)).toEqual(['mixed-measures']);
  });

  it('does not take accepted reinsurance for a view of direct business', async () => {
    const found = await foundIn([[...HEAD, 'Qwert'], ...payments((_, j) => [j ? 'Direct' : 'Reinsurance accepted'])]);
    expect(found.map((one) => [toDate(one), codes(one.warnings)])).toEqual([[11_480, ['summed-over']]]);
  });

  it('splits it where the values are currencies', async () => {
    const found = await foundIn([[...HEAD, 'Qwert'], ...payments((_, j) => [j ? 'PLN' : 'EUR'])]);
    expect(found.map((one) => [one.currency, toDate(one)])).toEqual([
      ['EUR', 6100],
      ['PLN', 5380],
    ]);
  });

  it('is otherwise summed over, with a warning that gives the sum of each value', async () => {
    const [one] = await foundIn([[...HEAD, 'Qwert'], ...payments((_, j) => [j ? 'Bbb' : 'Aaa'])]);
    expect([one.triangle.values, one.warnings]).toEqual([
      STEPS,
      [
        {
          code: 'summed-over',
          message: expect.stringMatching(/"Qwert": Aaa \(6,100\) and Bbb \(5,380\).*--group "Qwert"/),
        },
      ],
    ]);
  });

  it.each(['Handler', 'Status', 'Schadenursache'])(
    'is summed over in silence under the heading %s',
    async (heading) => {
      const grid = [[...HEAD, heading], ...payments((_, j) => [j ? 'Paid' : 'Open'])];
      expect(await foundIn(grid)).toMatchObject([{ triangle: { values: STEPS }, warnings: [] }]);
    },
  );

  it('that is the same in every row is handed on as words, and as the currency', async () => {
    const [one] = await foundIn([[...HEAD, 'Währung'], ...payments(() => ['CHF'])]);
    expect([one.wording.keys, one.wording.banner, one.currency]).toEqual([[], ['Währung: CHF'], 'CHF']);
  });
});

it.each([
  ['no accident date', ['Claim', 'Payment date', 'Amount'], (r, j) => [`C${r}`, payment(r, j)], /has no accident date/],
  [
    'no payment date',
    ['Claim', 'Accident date', 'Amount'],
    (r, j) => [`C${r}`, accident(r, j)],
    /no payment date, valuation date or age/,
  ],
  [
    'delays in days',
    ['Accident year', 'Delay in days', 'Amount'],
    (r, j) => [YEARS[r], 365 * j + 17 * r],
    /"Delay in days" holds day counts/,
  ],
  [
    'day counts under unknown headings',
    ['Qwert', 'Asdfg', 'Zxcvb'],
    (r, j) => [365 * r + j, 365 * (r + j) + 40 + r],
    /hold day counts/,
  ],
])('a table with %s gets a message that says so', async (_, head, make, message) => {
  const { found, skipped } = await find(csv([head, ...records(STEPS, (r, j, value) => [...make(r, j), value])]));
  expect([found, skipped[0].message]).toEqual([[], expect.stringMatching(message)]);
});
