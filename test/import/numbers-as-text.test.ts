import { describe, expect, it } from 'vitest';
import { csv, padded, read, readOne, workbook } from '../support/importing';
import { edited, PREMIUMS, ROWS, STEPS, table } from './grids';

describe('numbers held as text', () => {
  const big = ROWS.map((row) => row.map((value) => 1000 * value + 0.5));
  const grouped = (value, group, mark) =>
    value
      .toFixed(2)
      .replace('.', '#')
      .replace(/\B(?=(\d{3})+#)/g, group)
      .replace('#', mark);

  it.each([
    [' ', ','],
    ['\u00a0', ','],
    ['\u202f', '.'],
    ['.', ','],
    ["'", '.'],
    [',', '.'],
  ])('with "%s" between thousands and "%s" for decimals', async (group, mark) => {
    const rows = big.map((row) => row.map((value) => grouped(value, group, mark)));
    for (const content of [
      workbook(table({ rows })),
      csv(table({ rows }), ';'),
      csv(table({ rows })),
      csv(table({ rows }), '\t'),
    ])
      expect((await readOne(content)).values).toEqual(big);
  });

  it.each([
    ['(1,250)', -1250],
    ['1,250-', -1250],
    ['−1,250', -1250],
    ['$1,250.00', 1250],
    ['-£1,250', -1250],
    ['1 250 €', 1250],
    ['EUR 1,250', 1250],
    ['1.25E+3', 1250],
    [' - ', 0],
  ])('%s', async (text, value) => {
    const rows = STEPS.map((row) => row.map((amount) => amount.toLocaleString('en')));
    expect((await readOne(workbook(edited(table({ rows }), 1, 2, text)), { basis: 'incremental' })).values[0][1]).toBe(
      value,
    );
  });

  it('are asked about where every separator could be either', async () => {
    const content = csv(table({ rows: ROWS.map((row) => row.map((value) => value.toLocaleString('de'))) }), ';');
    await expect(read(content)).rejects.toThrow('--decimal point or --decimal comma');
    expect((await readOne(content, { decimal: 'comma' })).values).toEqual(ROWS);
    expect((await readOne(content, { decimal: 'point' })).values[0][1]).toBe(1.8);
  });

  it('are not judged by the format of the premiums beside them', async () => {
    const grid = table({ rows: STEPS.map((row) => row.map((value) => value.toLocaleString('de'))) }).map((row, r) => [
      ...padded(row, 6),
      r ? PREMIUMS[r - 1] : 'Premium',
    ]);
    expect((await readOne(csv(grid, ';'))).values).toEqual(STEPS);
  });

  it('get one decimal mark for the whole table', async () => {
    const rows = ROWS.map((row) => row.map((value) => `${value}.50`));
    await expect(read(csv(edited(table({ rows }), 2, 2, '2050,50'), ';'))).rejects.toThrow(
      /cell C3: "2050,50" is not a number with a decimal point/,
    );
  });
});

it('full-width digits are numbers and years', async () => {
  const wide = csv(table())
    .replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)))
    .replaceAll(',', '\t');
  expect(await readOne(wide)).toMatchObject({ values: ROWS, dated: true, warned: [] });
});
