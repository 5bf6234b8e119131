import { describe, expect, it } from 'vitest';
import { expectClose } from '../support/assertions';
import { find, padded, readOne, transpose } from '../support/importing';
import { FORMATS, PREMIUMS, ROWS, STEPS, table, YEARS } from './grids';

describe.each(FORMATS)('the margins of a wide triangle in a %s', (_, write) => {
  it('finds premiums on either side', async () => {
    const right = table().map((row, r) => [...padded(row, 7), r ? PREMIUMS[r - 1] : 'Earned premium']);
    const left = table().map(([origin, ...row], r) => [origin, r ? PREMIUMS[r - 1] : 'Prämie', ...row]);
    for (const grid of [right, left, transpose(right)])
      expect(await readOne(write(grid))).toMatchObject({ values: ROWS, premiums: PREMIUMS });
  });

  it.each([
    ['fractions', (x) => x],
    ['percentages', (x) => `${100 * x}%`],
  ])('reads loss ratios in %s as ratio x premium', async (_, show) => {
    const grid = [
      ['Year', 'Premium', 1, 2, 3, 4, 5],
      ...ROWS.map((row, r) => [YEARS[r], PREMIUMS[r], ...row.map((value) => show(value / PREMIUMS[r]))]),
    ];
    expectClose((await readOne(write(grid))).values, ROWS);
  });

  it("warns where the sheet's own totals disagree", async () => {
    const grid = table({ rows: STEPS }).map((row, r) => [
      ...padded(row, 6),
      r ? ROWS[r - 1].at(-1) + (r === 2 ? 90 : 0) : 'Total',
    ]);
    const { found } = await find(write(grid));
    expect(found[0].warnings).toEqual([
      { code: 'total-differs', cell: { origin: 1 }, message: expect.stringMatching(/2,670 \(G3\).* 2,580/) },
    ]);
  });
});
