import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { parseRows } from '../support/data';
import { dateCell, find, padded, transpose } from '../support/importing';
import { calendar, codes, edited, FORMATS, ROWS, table, times, YEARS } from './grids';

describe.each(FORMATS)('in a %s', (_, write) => {
  const foundIn = async (grid) => (await find(write(grid))).found;
  const expectOne = async (grid, warned = [], values = ROWS) =>
    expect((await foundIn(grid)).map(({ triangle, warnings }) => [triangle.values, codes(warnings)])).toEqual([
      [values, warned],
    ]);

  describe('a table with a row a claim', () => {
    const byClaim = (header, laid = (row) => row) => [
      ['Claim', 'Accident year', ...header],
      ...[0.5, 0.3, 0.2].flatMap((share, k) =>
        times(ROWS, share).map((row, r) => [`C${k}${r}`, YEARS[r], ...laid(row, r)]),
      ),
    ];

    it('is summed by origin, by age or by calendar year', async () => {
      await expectOne(byClaim([12, 24, 36, 48, 60]));
      await expectOne(byClaim(YEARS, (row, r) => [...Array(r), ...row]));
    });

    it('names a bad cell where it is', async () => {
      const { skipped } = await find(write(edited(byClaim([1, 2, 3, 4, 5]), 7, 3, '6o5')));
      expect(skipped).toMatchObject([
        { fault: true, message: expect.stringContaining('cell D8: "6o5" is not a number') },
      ]);
    });

    it('warns of a claim that stops early', async () => {
      const [{ warnings }] = await foundIn(edited(byClaim([1, 2, 3, 4, 5]), 1, 6, undefined));
      expect(codes(warnings)).toContain('claims-stop-early');
    });

    it('is not one of stacked segments with numbered rows', async () => {
      const rows = ['Motor', 'Fire'].flatMap((line, k) =>
        ROWS.map((row, r) => [5 * k + r, line, YEARS[r], ...times([row], k + 1)[0]]),
      );
      const found = await foundIn([['Row', 'Qwert', 'Origin', 1, 2, 3, 4, 5], ...rows]);
      expect(found.map(({ triangle }) => triangle.values)).toEqual([ROWS, times(ROWS, 2)]);
    });
  });

  it('calendar columns may have no labels', async () => {
    await expectOne(calendar(ROWS).slice(1), ['label-assumed']);
    await expectOne(
      calendar(ROWS)
        .slice(1)
        .map((row) => row.slice(1)),
      ['label-assumed'],
    );
  });

  it('dates may be bare day numbers, on either axis', async () => {
    const serials = (day) => YEARS.map((year) => dateCell(`${year}-${day}`).v);
    for (const grid of [calendar(ROWS, serials('12-31')), table({ origins: serials('01-01') })]) {
      const [{ triangle }] = await foundIn(grid);
      expect([triangle.values, valuationDate(triangle)]).toEqual([ROWS, '2023-12-31']);
    }
  });

  it.each([
    ['calendar years', calendar(ROWS)],
    ['ages', table()],
  ])('%s may be in any order', async (_, grid) => {
    for (const order of [
      [0, 3, 1, 5, 2, 4],
      [0, 1, 2, 3, 5, 4],
      [0, 2, 1, 3, 4, 5],
    ])
      await expectOne(grid.map((row) => order.map((column) => row[column])));
  });

  it('columns in turn may be parted from their ages by a title', async () => {
    const ages = [undefined, ...[12, 24, 36, 48, 60].flatMap((age) => [age, undefined])];
    const names = ['Origin', ...Array(5).fill(['Paid', 'Incurred']).flat()];
    const body = ROWS.map((row, r) => [YEARS[r], ...row.flatMap((value) => [value, 2 * value])]);
    for (const head of [
      [ages, ['Motor'], names],
      [names, ['Motor'], ages],
    ]) {
      const found = await foundIn([...head, ...body]);
      expect(found.map(({ triangle, wording }) => [wording.own[0], triangle.values])).toEqual([
        ['Paid', ROWS],
        ['Incurred', times(ROWS, 2)],
      ]);
    }
  });

  describe('origins with no dates', () => {
    const trapezoid = parseRows('1000 1800 2150 / 1100 2050 2400 / 1250 2200 2650 / 1300 2450 / 1450');

    it('may be newest first, with or without numbers, though the oldest are of one length', async () => {
      await expectOne(trapezoid.toReversed(), [], trapezoid);
      await expectOne(
        table({ rows: trapezoid.toReversed(), origins: [1, 2, 3, 4, 5], header: [1, 2, 3] }),
        [],
        trapezoid,
      );
    });

    it('are not turned round by an oldest one of zeros', async () => {
      const rows = ROWS.with(0, padded([], 5, 0));
      await expectOne(rows, [], rows);
    });
  });

  it('development with no labels runs down under dated origins', () =>
    expectOne(transpose(table()).map((row) => row.slice(1))));

  it('years may follow a word in any language', async () => {
    const [{ triangle }] = await foundIn(table({ origins: YEARS.map((year) => `Qwert ${year}`) }));
    expect([triangle.values, valuationDate(triangle)]).toEqual([ROWS, '2023-12-31']);
  });
});
