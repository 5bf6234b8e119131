import { describe, expect, it } from 'vitest';
import { csv, find, padded, transpose, workbook } from '../support/importing';
import { codes, PREMIUMS, records, ROWS, table, times, YEARS } from './grids';

const foundIn = async (grid, write = workbook) => (await find(write(grid))).found;
const ownIn = async (grid) => (await foundIn(grid)).map(({ wording }) => wording.own);
const other = table({ rows: times(ROWS, 2) });
const sideBySide = (left, right) => left.map((row, r) => [...padded(row, 7), ...right[r]]);

describe('the words of a block', () => {
  it.each([
    ['under the title', [['Motor'], ['EUR 000'], ...table()]],
    ['in the corner', [['Motor'], ...table({ corner: 'EUR 000' })]],
    ['over a side column', [['Motor', ...Array(6), 'EUR 000'], ...table()]],
    ['under each label', [['Motor'], ...table().toSpliced(1, 0, [undefined, ...Array(5).fill('EUR 000')])]],
    ['under the block', [['Motor'], ...table(), ['EUR 000']]],
    ['under its totals and a gap', [['Motor'], ...table(), ['Total', 6100, 8500, 7200, 4880, 2350], [], ['EUR 000']]],
    ['under a transposed block', [['Motor'], ...transpose(table()), ['EUR 000']]],
  ])('include a unit %s', async (_, grid) => {
    expect((await ownIn(grid))[0].toSorted()).toEqual(['EUR 000', 'Motor']);
  });

  it.each([
    ['with a note', [['Motor'], ...table(), ['in TEUR'], [], ['Fire'], ...other], [['Motor', 'in TEUR'], ['Fire']]],
    [
      'with a note, above one with no title',
      [['Motor'], ...table(), ['in TEUR'], [], ...other],
      [['Motor', 'in TEUR'], []],
    ],
    ['with no gap', [['Motor'], ...table(), ['Fire'], ...other], [['Motor'], ['Fire']]],
    ['with a gap under the next title', [['Motor'], ...table(), ['Fire'], [], ...other], [['Motor'], ['Fire']]],
    [
      'side by side',
      sideBySide([['Motor', 'in TEUR'], ...table(), []], [['Fire'], ...other, ['in USD']]),
      [
        ['Motor', 'in TEUR'],
        ['Fire', 'in USD'],
      ],
    ],
    ['beside one with no title', sideBySide([['Motor'], ...table()], [[], ...other]), [['Motor'], []]],
  ])('never pass to its neighbour: %s', async (_, grid, own) => {
    expect(await ownIn(grid)).toEqual(own);
  });

  it.each([
    [table({ corner: 'Underwriting year' }), 'Underwriting year'],
    [[['Underwriting'], ...table({ corner: 'year' })], 'Underwriting year'],
    [table({ corner: 'Qwert asdfg' }), 'Qwert asdfg'],
    [[[undefined, 'Underwriting year'], ...transpose(table({ corner: 'Development' }))], 'Underwriting year'],
  ])('include what its origins are called (%#)', async (grid, origin) => {
    expect((await foundIn(grid))[0].wording.origin).toBe(origin);
  });
});

it('a long table has the titles above it and the notes under it', async () => {
  const list = [['Origin', 'Dev', 'Paid'], ...records(ROWS, (r, j, value) => [YEARS[r], j + 1, value])];
  const [{ wording }] = await foundIn([['Acme'], [], [1, 2, 3, 4], [], [], ['Motor, net'], ...list, [], ['EUR 000']]);
  expect(wording).toEqual({ own: ['Paid'], keys: [], banner: ['Acme', 'Motor, net', 'EUR 000'], origin: 'Origin' });
});

describe('the cells of a block', () => {
  const withCells = (make) => table({ rows: ROWS.map((row, r) => row.map((value, j) => make(value, r, j))) });

  it.each([
    ['#,##0\\ [$€-407]', 'EUR'],
    ['"CHF"\\ #,##0.00', 'CHF'],
    ['_-* #,##0\\ "zł"_-;\\-* #,##0\\ "zł"_-', 'PLN'],
    ['"$"#,##0_);\\("$"#,##0\\)', '$'],
    ['[$-409]#,##0', undefined],
  ])('show their currency by the format %s', async (z, currency) => {
    expect((await foundIn(withCells((v) => ({ t: 'n', v, z }))))[0].currency).toBe(currency);
  });

  it('show their currency by their text, with a warning if there are two', async () => {
    expect(
      (
        await foundIn(
          withCells((value) => `£${value}`),
          csv,
        )
      )[0].currency,
    ).toBe('GBP');
    const [mixed] = await foundIn(
      withCells((value, r) => `${value} ${r ? '€' : 'USD'}`),
      csv,
    );
    expect([mixed.currency, codes(mixed.warnings)]).toEqual([undefined, ['mixed-currencies']]);
  });

  it('give their share of formulas', async () => {
    expect((await foundIn(withCells((v, r) => (r ? v : { t: 'n', v, f: `${v}+0` }))))[0].formulas).toBe(5 / 15);
  });
});

describe('a column beside a block', () => {
  const beside = (...headings) =>
    find(
      workbook(
        table().map((row, r) => [
          ...padded(row, 6),
          ...headings.map((heading, k) => (r ? PREMIUMS[r - 1] + k : heading)),
        ]),
      ),
    );

  it.each([
    ['Case reserves', 'caseReserves'],
    ['Total outstanding', 'caseReserves'],
    ['Einzelschadenreserve', 'caseReserves'],
    ['Provisions dossier à dossier', 'caseReserves'],
    ['Exposure', 'exposure'],
  ])('headed %s gives %s', async (heading, figure) => {
    const { found, skipped } = await beside(heading);
    expect([found[0].figures, found[0].warnings, skipped]).toEqual([{ [figure]: PREMIUMS }, [], []]);
  });

  it.each([['Reserve'], ['IBNR'], ['Outstanding incl. IBNR'], ['Case incurred'], ['Ultimate', 'Outstanding']])(
    'headed %s is listed as not used',
    async (...headings) => {
      const { found, skipped } = await beside(...headings);
      expect([found[0].figures, skipped]).toMatchObject([
        {},
        [{ code: 'not-triangle', fault: false, area: { left: 6 } }],
      ]);
      expect(found[0].figures.caseReserves).toBeUndefined();
    },
  );

  it('of gross premiums comes before one of net', async () => {
    expect((await beside('Net earned premium', 'Gross earned premium')).found[0].figures.premiums[0]).toBe(3301);
  });
});
