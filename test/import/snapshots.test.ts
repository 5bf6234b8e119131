import { describe, expect, it } from 'vitest';
import { readText } from '../../src-core/import/bytes/book';
import { findTriangles } from '../../src-core/import/triangles/find';
import { mergeFindings } from '../../src-core/import/triangles/found';
import { valuationDate } from '../../src-core/triangle/calendar';
import { csv, find, workbook } from '../support/importing';
import { codes, ROWS, table, times, YEARS } from './grids';

/** The diagonal of year `k`, a row an origin. */
const diagonal = (k, rows = ROWS) => rows.slice(0, k + 1).map((row, r) => [YEARS[r], row[k - r]]);
const summary = (k, rows = ROWS) => [['Accident year', 'Paid'], ...diagonal(k, rows)];

function findInFiles(files) {
  const others = files.map(([name, grid]) => readText(csv(grid), name));
  return mergeFindings(others.map((book) => findTriangles(book, { others })));
}
const filesOf = (name, grid) => YEARS.map((year, k) => [`${name(year)}.csv`, grid(k)]);

describe('a file for each valuation date', () => {
  it.each([
    ['a year in its name', (year) => `motor_${year}`, summary],
    ['a day in its name', (year) => `motor ${year}-12-31`, summary],
    ['a day first in its name', (year) => `motor_3112${year}`, summary],
    ['a quarter in its name', (year) => `motor Q4 ${year}`, summary],
    ['a date in its title', () => 'motor', (k) => [[`Stand 31.12.${YEARS[k]}`], ...summary(k)]],
    [
      'a column of dates',
      () => 'motor',
      (k) => summary(k).map((row, r) => [r ? `${YEARS[k]}-12-31` : 'As at', ...row]),
    ],
    [
      'unknown headings, in any order',
      (year) => `motor ${year}`,
      (k) => [['Qwert', 'Asdfg'], ...diagonal(k)].map((row) => (k % 2 ? row.toReversed() : row)),
    ],
    [
      'a row a claim',
      (year) => `motor ${year}`,
      (k) => [
        ['Claim no', 'Accident date', 'Report date', 'Paid to date'],
        ...diagonal(k).flatMap(([year, paid]) => [
          [`A${year}`, `${year}-03-14`, `${year}-04-02`, 100],
          [`B${year}`, `${year}-07-09`, `${year}-11-20`, paid - 100],
        ]),
      ],
    ],
  ])('is stacked, with %s', (_, name, grid) => {
    const { found, skipped } = findInFiles(filesOf(name, grid).toReversed());
    expect(found).toMatchObject([
      { triangle: { name: 'motor', values: ROWS, basis: 'cumulative' }, warnings: [], questions: [] },
    ]);
    expect([valuationDate(found[0].triangle), codes(skipped).filter((code) => code === 'stacked').length]).toEqual([
      '2023-12-31',
      4,
    ]);
  });

  it('is stacked for each line', () => {
    const { found } = findInFiles([
      ...filesOf((year) => `motor ${year}`, summary),
      ...filesOf(
        (year) => `fire ${year}`,
        (k) => summary(k, times(ROWS, 2)),
      ),
    ]);
    expect(found.map(({ triangle }) => [triangle.name, triangle.values])).toEqual([
      ['motor', ROWS],
      ['fire', times(ROWS, 2)],
    ]);
  });

  it('leaves the diagonal of an absent file missing', () => {
    const [{ triangle }] = findInFiles(filesOf((year) => `motor ${year}`, summary).toSpliced(2, 1)).found;
    expect(triangle.values[0]).toEqual([1000, 1800, null, 2300, 2350]);
  });

  it('names a bad cell in its own file', () => {
    const files = filesOf(
      (year) => `motor ${year}`,
      (k) => (k === 2 ? summary(k).with(2, [2020, '2o50']) : summary(k)),
    );
    expect(findInFiles(files).skipped.find(({ fault }) => fault).message).toBe(
      'motor 2021.csv, cell B3: "2o50" is not a number.',
    );
  });
});

describe('sheets that are named for years', () => {
  const foundIn = async (grid) =>
    (await find(workbook(Object.fromEntries(YEARS.map((year, k) => [year, grid(k)]))))).found;

  it('are stacked if they are snapshots', async () => {
    expect(await foundIn(summary)).toMatchObject([{ triangle: { values: ROWS } }]);
  });

  it('are not if each holds the claims of one accident year', async () => {
    expect(
      await foundIn((k) => [
        ['Accident date', 'Paid'],
        ...[3, 5, 8].map((month) => [`${YEARS[k]}-0${month}-14`, 100 * month]),
      ]),
    ).toEqual([]);
  });

  it('are not if each holds a triangle', async () => {
    const found = await foundIn(() => table({ header: ['Aaa', 'Bbb', 'Ccc', 'Ddd', 'Eee'] }));
    expect(found.map(({ triangle }) => triangle.values)).toEqual(Array(5).fill(ROWS));
  });
});
