import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { parseRows } from '../support/data';
import { dateCell, read, readOne, workbook } from '../support/importing';
import { edited, PREMIUMS, ROWS, STEPS, table, YEARS } from './grids';

describe('a workbook', () => {
  it.each(['xlsx', 'xlsm', 'xlsb', 'xls', 'ods', 'xlml'])(
    'in the format %s is known by its content',
    async (bookType) => {
      expect((await readOne(workbook(table(), { bookType }), {}, 'misnamed.csv')).values).toEqual(ROWS);
    },
  );

  it('is read through merged and hidden cells', async () => {
    const content = workbook([['Year', 'Development'], ...table()], {
      '!merges': [{ s: { r: 0, c: 1 }, e: { r: 0, c: 5 } }],
      '!cols': [{}, {}, { hidden: true }],
    });
    expect((await readOne(content)).values).toEqual(ROWS);
  });

  it("gives a formula's stored result, 0 included", async () => {
    expect((await readOne(workbook(edited(table(), 2, 1, { t: 'n', v: 0, f: '1-1' })))).values[1][0]).toBe(0);
  });

  it('names a formula that has no stored result, and an error', async () => {
    await expect(read(workbook(edited(table(), 2, 2, { t: 'n', f: 'B3+950' })))).rejects.toThrow(
      /sheet Data, cell C3: the formula =B3\+950 has no stored result/,
    );
    await expect(read(workbook(edited(table(), 2, 2, { t: 'e', v: 0x17 })))).rejects.toThrow(
      /cell C3: it holds the error #REF!/,
    );
  });

  it.each(['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'])(
    'keeps its dates in the time zone %s and the 1904 system',
    async (zone) => {
      const before = process.env.TZ;
      process.env.TZ = zone;
      const dates = ['2023-05-01', '2023-08-01', '2023-11-01', '2024-02-01'];
      for (const date1904 of [false, true]) {
        const grid = table({
          rows: ROWS.slice(1),
          header: [3, 6, 9, 12],
          origins: dates.map((date) => dateCell(date, date1904)),
        });
        const triangle = await readOne(workbook(grid, { date1904 }));
        expect([triangle.origins, valuationDate(triangle)]).toEqual([dates, '2024-04-30']);
      }
      process.env.TZ = before ?? 'UTC';
    },
  );

  it('names each triangle after its title, else its sheet, and pairs counts and the premiums that name it', async () => {
    const counts = table({ rows: parseRows('40 62 68 70 71 / 43 66 73 76 / 47 70 78 / 49 75 / 53') });
    const premiums = [['Year', 'Motor premium'], ...YEARS.map((year, r) => [year, PREMIUMS[r]])];
    const triangles = await read(
      workbook({
        Motor: table(),
        'Motor counts': counts,
        Other: [['Fire'], ...table({ rows: STEPS })],
        Premiums: premiums,
      }),
    );
    expect(triangles.map(({ name, counts, premiums }) => [name, counts?.values[4], premiums])).toEqual([
      ['Motor', [53], PREMIUMS],
      ['Fire', undefined, undefined],
    ]);
  });

  it('lists its sheets when the one asked for is not there', async () => {
    await expect(read(workbook({ A: table(), B: [] }), { sheet: 'C' })).rejects.toThrow('Its sheets are A and B');
  });
});
