import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { parseRows } from '../support/data';
import { readOne } from '../support/importing';
import { FORMATS, ROWS, table, YEARS } from './grids';

describe.each(FORMATS)('the periods of a wide triangle in a %s', (_, write) => {
  it.each([
    [['2022Q4', '2023Q1', '2023Q2', '2023Q3', '2023Q4'], 3],
    [['Q4 2022', 'Q1 2023', 'Q2 2023', 'Q3 2023', 'Q4 2023'], 3],
    [['2021H2', '2022H1', '2022H2', '2023H1', '2023H2'], 6],
    [['2023-08', '2023-09', '2023-10', '2023-11', '2023-12'], 1],
    [[202308, 202309, 202310, 202311, 202312], 1],
    [['Aug-23', 'Sep-23', 'Oct-23', 'Nov-23', 'Dec-23'], 1],
    [['01/10/2022', '01/01/2023', '01/04/2023', '01/07/2023', '01/10/2023'], 3],
    [['12/31/2022', '3/31/2023', '6/30/2023', '9/30/2023', '12/31/2023'], 3],
    [YEARS.map((year) => `${year}-12-31`), 12],
  ])('dates origins such as %s', async (origins, grain) => {
    const triangle = await readOne(write(table({ origins })));
    expect([triangle.values, triangle.originGrain, triangle.developmentGrain, valuationDate(triangle)]).toEqual([
      ROWS,
      grain,
      grain,
      '2023-12-31',
    ]);
  });

  it('joins a column of years with one of quarters', async () => {
    const keys = [
      [2022, 'Q4'],
      [2023, 'Q1'],
      [undefined, 'Q2'],
      [undefined, 'Q3'],
      [undefined, 'Q4'],
    ];
    const triangle = await readOne(
      write([['Year', 'Quarter', 3, 6, 9, 12, 15], ...ROWS.map((row, r) => [...keys[r], ...row])]),
    );
    expect([triangle.values, triangle.origins.at(-1)]).toEqual([ROWS, '2023 Q4']);
  });

  it.each([
    [[6, 18, 30, 42, 54], '2023-06-30'],
    [[15, 27, 39, 51, 63], '2024-03-31'],
  ])('keeps the ages %s', async (header, date) => {
    const triangle = await readOne(write(table({ header })));
    expect([triangle.ages, valuationDate(triangle)]).toEqual([header, date]);
  });

  it('sees quarterly development of annual origins in the slope', async () => {
    const rows = [12, 8, 4].map((length, r) => Array.from({ length }, (_, j) => 100 * (j + 1) + r));
    const triangle = await readOne(write(table({ rows, header: rows[0].map((_, j) => j + 1) })));
    expect([triangle.values, triangle.developmentGrain, valuationDate(triangle)]).toEqual([rows, 3, '2021-12-31']);
  });

  it('goes back to an earlier valuation date', async () => {
    expect((await readOne(write(table()), { valuationDate: '2021-12-31' })).values).toEqual(
      parseRows('1000 1800 2150 / 1100 2050 / 1250'),
    );
  });
});
