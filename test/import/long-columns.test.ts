import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { parseRows } from '../support/data';
import { csv, find, workbook } from '../support/importing';
import { codes, PREMIUMS, records, ROWS, STEPS, times, toDate, YEARS } from './grids';

/** A table by origin and age, with further cells from `more`. */
const listOf = (headings, more) => [
  ['Origin', 'Dev', ...headings],
  ...records(ROWS, (r, j, value) => [YEARS[r], j + 1, ...more(value, r, j)]),
];
const reasons = ({ skipped }) => skipped.map(({ message, fault }) => [fault, message.replace(/^.*?: the column /, '')]);

describe('every column of numbers', () => {
  it('is handed on under its heading, and renames no other', async () => {
    const { found } = await find(csv(listOf(['Paid', 'Xyzzy'], (value) => [value, 2 * value])), {}, 'book.csv');
    expect(found.map(({ triangle, wording, extra }) => [triangle.name, wording.own, triangle.values, extra])).toEqual([
      ['book', ['Paid'], ROWS, undefined],
      ['Xyzzy', ['Xyzzy'], times(ROWS, 2), true],
    ]);
  });

  it('that cannot be read is listed, and stops no other', async () => {
    const findings = await find(csv(listOf(['Paid', 'Xyzzy'], (value, r, j) => [value, r + j === 1 ? 'tbc' : value])));
    expect([findings.found.map(toDate), reasons(findings)]).toEqual([
      [11_480],
      [[false, '"Xyzzy" is not used: cell D3: "tbc" is not a number.']],
    ]);
  });

  it('beside the amounts has no say in their decimal mark', async () => {
    const grid = listOf(['Paid', 'Xyzzy'], (value, r, j) => [`${value},50`, `${r}.${j}5`]);
    expect((await find(csv(grid, ';'))).found[0].triangle.values[4]).toEqual([1450.5]);
  });

  it('that does not develop is no triangle, in any language', async () => {
    const findings = await find(csv(listOf(['Qwert', 'Asdfg'], (value, r) => [value, PREMIUMS[r]])));
    expect([findings.found.map(toDate), reasons(findings)]).toEqual([
      [11_480],
      [[false, expect.stringMatching(/^"Asdfg" is not used: it has one figure for each origin.*--premium/)]],
    ]);
  });

  it('of codes splits the table, if it tells the rows apart', async () => {
    const [head, ...rows] = listOf(['Paid', 'Qwert'], (value) => [value, 10]);
    const { found } = await find(csv([head, ...rows, ...rows.map(([year, age, value]) => [year, age, 2 * value, 20])]));
    expect(found.map(({ triangle }) => [triangle.name, triangle.values])).toEqual([
      ['10', ROWS],
      ['20', times(ROWS, 2)],
    ]);
  });
});

describe('the figures of an origin', () => {
  it('are the gross earned premium and the exposure, on every triangle', async () => {
    const headings = [
      'Paid',
      'Incurred',
      'Net earned premium',
      'Gross written premium',
      'Gross earned premium',
      'Exposure',
    ];
    const findings = await find(csv(listOf(headings, (value, r) => [value, 2 * value, 1, 2, PREMIUMS[r], 7 + r])));
    expect(findings.found.map(({ figures }) => figures)).toEqual(
      Array(2).fill({ premiums: PREMIUMS, exposure: [7, 8, 9, 10, 11] }),
    );
    expect(reasons(findings).map(([, why]) => why.split(':')[0])).toEqual([
      '"Net earned premium" is not used',
      '"Gross written premium" is not used',
    ]);
  });

  it('go with each kind of amount, though only the paid rows give them', async () => {
    const [head, ...paid] = listOf(['Type', 'Amount', 'Premium'], (value, r) => ['Paid', value, PREMIUMS[r]]);
    const { found } = await find(
      csv([head, ...paid, ...paid.map(([year, age, , value]) => [year, age, 'Incurred', 2 * value])]),
    );
    expect(found.map(({ figures }) => figures.premiums)).toEqual([PREMIUMS, PREMIUMS]);
  });
});

describe('a slow line beside a full one', () => {
  const slow = parseRows('_ 40 _ 30 _ / _ _ 25 _ / _ 60 _');
  it.each([
    ['by age', 'Lag', (_, j) => j],
    ['by calendar year', 'Calendar year', (r, j) => YEARS[r] + j],
  ])('covers the same periods, %s', async (_, heading, when) => {
    const rowsOf = (line, rows) =>
      records(rows, (r, j, value) => [line, YEARS[r], when(r, j), value]).filter((row) => row[3]);
    const grid = [
      ['Line', 'Origin', heading, 'Incremental paid'],
      ...rowsOf('Motor', STEPS),
      ...rowsOf('Liability', slow),
    ];
    const { triangle, warnings } = (await find(csv(grid))).found[1];
    expect([triangle.values, valuationDate(triangle), codes(warnings)]).toEqual([
      parseRows('0 40 0 30 0 / 0 0 25 0 / 0 60 0'),
      '2023-12-31',
      ['blanks-as-zero'],
    ]);
  });
});

describe('periods', () => {
  it.each([
    ['quarters', (n) => `${2022 + (n >> 2)}-0${(n % 4) + 1}`, 3],
    ['half-years', (n) => `${2022 + (n >> 1)}0${(n % 2) + 1}`, 6],
    ['months', (n) => `2022-0${n + 1}`, 1],
  ])('that are numbered within the year are %s, whatever their headings', async (_, spell, grain) => {
    const grid = [['Qwert', 'Asdfg', 'Paid'], ...records(ROWS, (r, j, value) => [spell(r), spell(r + j), value])];
    expect((await find(csv(grid))).found[0].triangle).toMatchObject({
      values: ROWS,
      originGrain: grain,
      developmentGrain: grain,
    });
  });

  it('may count past 50 from the first row without being taken for row numbers', async () => {
    const rows = Array.from({ length: 60 }, (_, r) => Array.from({ length: 60 - r }, (_, j) => 100 + j));
    const grid = [
      ['origin', 'development', 'paid'],
      ...records(rows, (r, j, value) => [`${2000 + (r >> 2)}Q${(r % 4) + 1}`, j + 1, value]),
    ];
    expect((await find(csv(grid))).found[0].triangle.values).toEqual(rows);
  });
});

it.each(['xlsx', 'xlsb'])('hidden rows of an .%s are read, with a warning that gives their sum', async (bookType) => {
  const grid = listOf(['Paid'], (value) => [value]);
  const [{ triangle, warnings }] = (
    await find(workbook(grid, { bookType, '!rows': Object.assign([], { 2: { hidden: true }, 3: { hidden: true } }) }))
  ).found;
  expect([triangle.values, warnings]).toEqual([
    ROWS,
    [{ code: 'hidden-rows', message: expect.stringContaining('2 rows, from row 3, with 3,950 of Paid') }],
  ]);
});

it("R's row names are passed over, also beside names with spaces", async () => {
  const lines = records(ROWS, (r, j, value) => `"${r}.${j}" "Motor TPL" ${YEARS[r]} ${j + 1} ${value}`);
  const [{ triangle }] = (await find(['"line" "origin" "dev" "paid"', ...lines, ''].join('\n'))).found;
  expect(triangle).toMatchObject({ name: 'Motor TPL', values: ROWS });
});

it('a row of units under the headings is no record, and goes with its column', async () => {
  const [{ triangle, wording }] = (
    await find(csv(listOf(['Paid'], (value) => [value]).toSpliced(1, 0, ['-', 'years', 'EUR 000'])))
  ).found;
  expect([triangle.values, wording.own]).toEqual([ROWS, ['Paid', 'EUR 000']]);
});

it('headings with no rows are named as the cause', async () => {
  expect((await find('Origin,Dev,Paid\n')).skipped[0].message).toContain('has headings, but no rows');
});

it('names that look the same are one segment', async () => {
  const spellings = ['Dégâts des eaux', 'Dégâts des eaux'.normalize('NFD'), 'DÉGÂTS  DES\u00a0EAUX'];
  const { found } = await find(csv(listOf(['Line', 'Paid'], (value, r) => [spellings[r % 3], value])));
  expect(found).toMatchObject([{ triangle: { name: spellings[0], values: ROWS } }]);
});
