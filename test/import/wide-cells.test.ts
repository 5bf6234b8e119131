import { describe, expect, it } from 'vitest';
import { parseRows } from '../support/data';
import { padded, read, readOne } from '../support/importing';
import { edited, FORMATS, ROWS, STEPS, table, withFuture, YEARS } from './grids';

describe.each(FORMATS)('the cells of a wide triangle in a %s', (_, write) => {
  it('is known to be incremental by its numbers', async () => {
    expect(await readOne(write(table({ rows: STEPS })))).toMatchObject({
      values: STEPS,
      basis: 'incremental',
      warned: [],
    });
  });

  it('leaves out projections, with a warning', async () => {
    expect(await readOne(write(table({ rows: withFuture(2999) })))).toMatchObject({
      values: ROWS,
      warned: ['projections-ignored'],
    });
  });

  it('keeps zero, missing and future apart', async () => {
    const grid = edited(edited(table(), 2, 1, 0), 1, 2, undefined);
    expect((await readOne(write(grid))).values.slice(0, 2)).toEqual([
      [1000, null, 2150, 2300, 2350],
      [0, 2050, 2400, 2580],
    ]);
  });

  it('keeps zeros on the latest diagonal of increments, whatever fills the future', async () => {
    const rows = parseRows('900 500 100 20 0 / 950 450 0 0 / 800 600 90 / 990 400 / 0');
    for (const filler of [undefined, 0, '-'])
      expect((await readOne(write(table({ rows: rows.map((row) => padded(row, 5, filler)) })))).values).toEqual(rows);
  });

  it('takes missing upper-left history', async () => {
    const rows = ROWS.map((row, r) => row.map((value, j) => (r + j < 2 ? null : value)));
    expect((await readOne(write(table({ rows })))).values).toEqual(rows);
  });

  it.each([
    [3, 0, '2O21'],
    [5, 0, undefined],
    [1, 0, 'oops'],
    [0, 5, 4],
    [0, 3, undefined],
    [0, 1, 'about 1'],
    [0, 2, undefined],
  ])('loses nothing to a bad label at row %i, column %i', async (row, column, label) => {
    expect(await readOne(write(edited(table(), row, column, label)))).toMatchObject({
      values: ROWS,
      warned: ['label-assumed'],
    });
  });

  it('refuses an origin that is given twice', async () => {
    await expect(read(write(edited(table(), 4, 0, 2021)))).rejects.toThrow(/cell A5: origin 2021 is given twice/);
  });

  it.each([
    [2, 3, 'D3'],
    [5, 1, 'B6'],
    [1, 5, 'F2'],
  ])('names a cell that is no number', async (row, column, cell) => {
    await expect(read(write(edited(table(), row, column, '24O0')))).rejects.toThrow(
      `cell ${cell}: "24O0" is not a number`,
    );
  });

  it('asks when the title and the numbers disagree', async () => {
    const rows = parseRows('900 500 100 20 9 2 / 950 450 90 30 5 / 800 600 90 10 / 990 400 70 / 880 420 / 910');
    const grid = [['Cumulative paid'], ...table({ rows, header: [1, 2, 3, 4, 5, 6], origins: [...YEARS, 2024] })];
    await expect(read(write(grid))).rejects.toThrow('--cumulative or --incremental');
    expect((await readOne(write(grid), { basis: 'incremental' })).basis).toBe('incremental');
  });
});
