import { describe, expect, it } from 'vitest';
import { parseRows } from '../support/data';
import { csv, find, workbook } from '../support/importing';
import { edited, records, ROWS, table, times, YEARS } from './grids';

const valuesIn = async (content) => (await find(content)).found.map(({ triangle }) => triangle.values);

describe('numbers that pass for labels', () => {
  it('are data in a table of results', async () => {
    const results = [
      ['Origin', 'Premium', 'Factor', 'Share', 'Reserve'],
      ...YEARS.map((year, r) => [year, 3000 + 170 * r, 1 + 0.21 * r, 0.13 * r, 217 * r]),
    ];
    expect(await valuesIn(workbook({ Paid: table(), Results: results }))).toEqual([ROWS]);
  });

  it('are data in a triangle of small counts', async () => {
    const rows = parseRows('0 2 3 5 6 6 7 / 1 1 2 4 4 5 / 1 2 3 4 5 / 2 3 4 5 / 3 4 5 / 4 5 / 5');
    expect(await valuesIn(csv(rows))).toEqual([rows]);
  });

  it('above a strip of factors do not head the triangle under it', async () => {
    const strip = [[undefined, undefined, 1, 2, 3, 4], [undefined, undefined, 1.83, 1.19, 1.07, 1.02], []];
    expect(await valuesIn(workbook([...strip, ...table()]))).toEqual([ROWS]);
  });
});

describe('a block that cannot be read', () => {
  const faultsBeside = async (other) =>
    (await find(workbook({ Paid: table(), Other: other }))).skipped.map(({ fault }) => fault);
  const doubled = (rows) => {
    const list = records(rows, (r, j, value) => [YEARS[r], j + 1, value]);
    return [['Origin', 'Dev', 'Paid'], ...list, list[3]];
  };

  it('is no fault if all its amounts are in a triangle that was read', async () => {
    expect(await faultsBeside(doubled(ROWS))).toEqual([false]);
    expect(await faultsBeside(edited(table(), 2, 2, { t: 'e', v: 23 }))).toEqual([false]);
  });

  it('is a fault if it holds any other amount', async () => {
    expect(await faultsBeside(doubled(times(ROWS, 3)))).toEqual([true]);
    expect(await faultsBeside(doubled(ROWS.with(4, [1451])))).toEqual([true]);
  });
});

it('a year in the corner does not make a whole header an origin', async () => {
  expect(await valuesIn(csv(table({ corner: 2018 })))).toEqual([ROWS]);
});
