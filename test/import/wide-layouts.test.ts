import { describe, expect, it } from 'vitest';
import { padded, readOne, shift, transpose } from '../support/importing';
import { calendar, edited, FORMATS, PREMIUMS, ROWS, STEPS, table, withFuture, YEARS } from './grids';

const LATER = ['At end of accident year', 'One year later', 'Two years later', '3 years later', '– four years later'];
const inWords = (header, ...captions) => {
  const [years, ...rest] = transpose(table({ header, corner: 'Accident year' }));
  return [years, ...captions, ...rest];
};

const LAYOUTS = {
  plain: table(),
  'anywhere, under titles and over footnotes': shift(
    [
      ['Acme Insurance'],
      [],
      ['Motor'],
      ['in EUR'],
      ...table(),
      [],
      ['* 2 large losses removed'],
      ['Source: ledger', 2024],
    ],
    7,
    4,
  ),
  'under a two-row header': [['Accident', 'Development year'], ...table({ corner: 'year' })],
  'under two rows of labels': [['Year', 1, 2, 3, 4, 5], ...table({ corner: 'Months', header: [12, 24, 36, 48, 60] })],
  'with spacer rows and columns': table().flatMap((row) => [
    [row[0], undefined, row[1], row[2], undefined, ...row.slice(3)],
    [],
  ]),
  'with totals': [
    ...table().map((row, r) => [...padded(row, 6), r ? row.at(-1) : 'Total']),
    ['Total', 6100, 8500, 7200, 4880, 2350],
  ],
  'with no labels': ROWS,
  'with no labels, newest first': ROWS.toReversed(),
  'with no labels and zeros for the future': withFuture(0),
  'with origins only': table().slice(1),
  'with a header only': [[1, 2, 3, 4, 5], ...ROWS],
  'with origins in words': table({ origins: ['First', 'Second', 'Third', 'Fourth', 'Fifth'] }),
  'with no corner cell, as R writes it': [['X1', 'X2', 'X3', 'X4', 'X5'], ...table().slice(1)],
  'from development 0': table({ header: [0, 1, 2, 3, 4] }),
  'with worded developments': table({ header: [1, 2, 3, 4, 5].map((n) => `Dev ${n}`) }),
  'in months with units': table({ header: [12, 24, 36, 48, 60].map((n) => `${n}m`) }),
  'with an uneven last step': table({ header: [12, 24, 36, 48, 51] }),
  'with prefixed years': table({ origins: YEARS.map((year) => `AY ${year}`) }),
  'with years in a number format': table({ origins: YEARS.map((year) => year.toLocaleString('en')) }),
  'with split years': table({ origins: ['2008/09', '2009/10', '2010/11', '2011/12', '2012/13'] }),
  'with counted origins': table({ origins: [1, 2, 3, 4, 5] }),
  'newest first': [table()[0], ...table().slice(1).reverse()],
  'in shuffled rows': [0, 3, 1, 5, 2, 4].map((r) => table()[r]),
  transposed: transpose(table()),
  'transposed, with counted origins': transpose(table({ origins: [1, 2, 3, 4, 5], corner: 'Lag' })),
  'by calendar year': calendar(ROWS),
  'by calendar year, transposed': transpose(calendar(ROWS)),
  'with counted origins, newest first': table({ origins: [1, 2, 3, 4, 5], rows: ROWS.toReversed() }),
  'with counted calendar periods down the side': transpose(
    edited(
      table({
        origins: [1, 2, 3, 4, 5],
        rows: calendar(ROWS)
          .slice(1)
          .map((row) => row.slice(1)),
      }),
      0,
      0,
      'Calendar',
    ),
  ),
  'with odd spaces and a currency in each heading': table({
    header: [12, 24, 36, 48, 60].map((n) => `${n}\u00a0 Months (EUR)`),
  }),
  'over column totals with no label': [...table(), [undefined, 6100, 8500, 7200, 4880, 2350]],
  'under its payment pattern': [
    ['% paid'],
    ...table({ rows: ROWS.map((row) => row.map((value) => value / 3000)) }),
    [],
    ...table(),
  ],
  'with ages in days': table({ header: [365, 730, 1096, 1461, 1826] }),
  'by numbered calendar periods': calendar(ROWS, [1, 2, 3, 4, 5]),
  'by calendar periods counted back': calendar(ROWS, ['N-4', 'N-3', 'N-2', 'N-1', 'N']),
  'as in Schedule P, with numbered lines and columns': [
    ['Years in which losses were incurred', 1, 2, 3, 4, 5],
    [undefined, ...YEARS],
    ...ROWS.map((row, r) => [`${r + 2}. ${YEARS[r]}`, ...Array(r).fill('XXX'), ...row]),
  ],
  'as in an annual report': [
    ...inWords(LATER, ['Estimate of claims']),
    ['Current estimate', ...ROWS.map((row) => row.at(-1))],
  ],
  'as in a German annual report': inWords(
    ['Am Ende des Anfalljahres', 'Ein Jahr später', 'Zwei Jahre später', 'Drei Jahre später', 'Vier Jahre später'],
    ['Brutto'],
  ),
  'with developments in unknown words, under a row of units': inWords(
    ['Al cierre', 'Un año después', 'Dos años después', 'Tres años después', 'Cuatro años después'],
    [undefined, ...Array(5).fill('MXN')],
    ['Bruto'],
  ),
  'by valuation date': calendar(
    ROWS,
    YEARS.map((year) => `31/12/${year}`),
  ),
  ...Object.fromEntries(
    [0, 'NA', '-', '#N/A', 'n/a'].map((filler) => [
      `with ${filler} in future cells`,
      table({ rows: withFuture(filler) }),
    ]),
  ),
};

describe.each(FORMATS)('a wide triangle in a %s', (_, write) => {
  it.each(Object.entries(LAYOUTS))('%s', async (_, grid) => {
    expect(await readOne(write(grid))).toMatchObject({
      values: ROWS,
      basis: 'cumulative',
      originGrain: 12,
      developmentGrain: 12,
      warned: [],
    });
  });

  it('takes no premium for a payment where the periods have no labels', async () => {
    const grid = [['Year', 'Premium', 'Paid claims'], ...ROWS.map((row, r) => [YEARS[r], PREMIUMS[r], ...row])];
    expect(await readOne(write(grid))).toMatchObject({ values: ROWS, premiums: PREMIUMS, warned: [] });
  });

  it('warns of a last column that is headed as ultimate', async () => {
    expect(await readOne(write(table({ header: [12, 24, 36, 48, 'Ult'] })))).toMatchObject({
      values: ROWS.map((row) => row.slice(0, 4)),
      warned: ['column-left-out'],
    });
  });

  it.each(['2O19', '???', '*'])('keeps a first origin that is labelled %s, with a warning', async (label) => {
    expect(await readOne(write(edited(table(), 1, 0, label)))).toMatchObject({
      values: ROWS,
      warned: ['label-assumed'],
    });
  });

  it('warns of headings that it cannot read', async () => {
    expect(await readOne(write(table({ header: [...'abcde'] })))).toMatchObject({
      values: ROWS,
      warned: ['label-assumed'],
    });
  });

  it('reads S.19.01: Prior is no origin, and paid is incremental', async () => {
    const grid = [
      ['S.19.01.21 Non-life insurance claims'],
      ['Gross Claims Paid (non-cumulative)'],
      [undefined, undefined, 'Development year'],
      ['Year', undefined, 0, 1, 2, 3, 4, '5 & +', undefined, undefined, 'In Current year', 'Sum of years (cumulative)'],
      [
        undefined,
        undefined,
        'C0010',
        'C0020',
        'C0030',
        'C0040',
        'C0050',
        'C0110',
        undefined,
        undefined,
        'C0170',
        'C0180',
      ],
      ['Prior', 'R0100', ...Array(5), 77, undefined, 'R0100', 77, 77],
      ...STEPS.map((row, r) => [
        r < 4 ? `N-${4 - r}` : 'N',
        `R02${r + 1}0`,
        ...padded(row, 7),
        `R02${r + 1}0`,
        row.at(-1),
        ROWS[r].at(-1),
      ]),
      [...Array(8), 'Total', 'R0260', 3357, 11557],
    ];
    expect(await readOne(write(grid))).toMatchObject({
      values: STEPS,
      basis: 'incremental',
      origins: ['N-4', 'N-3', 'N-2', 'N-1', 'N'],
      warned: ['prior-row'],
    });
  });

  it('takes shapes that are not square', async () => {
    const tall = ROWS.map((row) => row.slice(0, 3));
    expect((await readOne(write(table({ rows: tall, header: [1, 2, 3] })))).values).toEqual(tall);
    expect(await readOne(write(table({ rows: ROWS.slice(0, 3) })))).toMatchObject({
      values: ROWS.slice(0, 3),
      warned: ['run-off'],
    });
  });

  it.each(['C4:G8', 'B3:G8', 'B4:G8', 'C3:G8', 'A1:Z99'])('reads the range %s', async (range) => {
    expect(await readOne(write(shift(table(), 2, 1)), { range })).toMatchObject({
      values: ROWS,
      origins: YEARS.map(String),
    });
  });
});
