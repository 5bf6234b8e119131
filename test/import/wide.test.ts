import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { expectClose } from '../support/assertions';
import { parseRows } from '../support/data';
import { csv, dateCell, find, padded, read, readOne, shift, transpose, workbook } from '../support/importing';

const ROWS = parseRows('1000 1800 2150 2300 2350 / 1100 2050 2400 2580 / 1250 2200 2650 / 1300 2450 / 1450');
const STEPS = parseRows('1000 800 350 150 50 / 1100 950 350 180 / 1250 950 450 / 1300 1150 / 1450');
const YEARS = [2019, 2020, 2021, 2022, 2023];
const PREMIUMS = [3300, 3500, 3800, 4100, 4400];
const table = ({ rows = ROWS, origins = YEARS, header = [1, 2, 3, 4, 5], corner = 'Origin' } = {}) => [
  [corner, ...header],
  ...rows.map((row, r) => [origins[r], ...row]),
];
const withFuture = (filler) => ROWS.map((row) => padded(row, 5, filler));
const edited = (grid, row, column, value) =>
  grid.map((cells, r) => (r === row ? Object.assign([...cells], { [column]: value }) : cells));
const calendar = (rows, header = YEARS) =>
  table({ header, rows: rows.map((row, r) => [...Array(r).fill(undefined), ...row]) });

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

describe.each([
  ['workbook', workbook],
  ['CSV', csv],
])('a wide triangle in a %s', (_, write) => {
  it.each(Object.entries(LAYOUTS))('%s', async (_, grid) => {
    expect(await readOne(write(grid))).toMatchObject({
      values: ROWS,
      basis: 'cumulative',
      originGrain: 12,
      developmentGrain: 12,
      warned: [],
    });
  });

  it.each([
    ['on every row', (year) => year],
    ['on its first row', () => undefined],
  ])('may take turns with another, with the origin %s', async (_, again) => {
    const doubled = ROWS.map((row) => row.map((value) => 2 * value));
    const rows = YEARS.flatMap((year, r) => [
      [year, 'Paid', ...ROWS[r]],
      [again(year), 'Incurred', ...doubled[r]],
    ]);
    expect(await read(write([['Origin', 'Type', 1, 2, 3, 4, 5], ...rows]))).toMatchObject([
      { name: 'Paid', values: ROWS, warned: [] },
      { name: 'Incurred', values: doubled, warned: [] },
    ]);
  });

  it('may take turns with many', async () => {
    const rows = YEARS.flatMap((year, r) =>
      [...'ABCDEFG'].map((line, i) => [year, line, ...ROWS[r].map((value) => value + i)]),
    );
    const triangles = await read(write([['Origin', 'Line', 1, 2, 3, 4, 5], ...rows]));
    expect(triangles.map(({ name, values }) => `${name} ${values[4][0]}`)).toEqual(
      [...'ABCDEFG'].map((line, i) => `${line} ${1450 + i}`),
    );
  });

  const AGES = [12, 24, 36, 48, 60];
  const KEYS = AGES.flatMap(() => ['Paid', 'Incurred']);
  const PAIRS = ROWS.map((row, r) => [YEARS[r], ...row.flatMap((value) => [value, 2 * value])]);
  it.each([
    ['under merged ages', [[undefined, ...AGES.flatMap((age) => [age, undefined])], ['Origin', ...KEYS], ...PAIRS]],
    ['over repeated ages', [[undefined, ...KEYS], ['Origin', ...AGES.flatMap((age) => [age, age])], ...PAIRS]],
    [
      'named in each heading',
      [
        ['Origin', ...AGES.map((age) => `Paid_${age}`), ...AGES.map((age) => `Incurred_${age}`)],
        ...ROWS.map((row, r) => [YEARS[r], ...padded(row, 5), ...row.map((value) => 2 * value)]),
      ],
    ],
    [
      'in turn and named in each heading',
      [['Origin', ...AGES.flatMap((age) => [`Paid ${age}`, `Incurred ${age}`])], ...PAIRS],
    ],
  ])('may share its rows with another, %s', async (_, grid) => {
    expect(await read(write(grid))).toMatchObject([
      { name: 'Paid', values: ROWS, ages: AGES, warned: [] },
      { name: 'Incurred', values: ROWS.map((row) => row.map((value) => 2 * value)), ages: AGES, warned: [] },
    ]);
  });

  it.each([
    ['above', [2022, 'Qtr2', 'Qtr3', 'Qtr4', 2023, 'Qtr1', 'Qtr2']],
    ['below', ['2022Q2', '2022Q3', '2022Q4', 2022, '2023Q1', '2023Q2', 2023]],
  ])('leaves out the subtotals of years %s their quarters', async (_, labels) => {
    const left = [...ROWS];
    const subtotal = { 2022: [3350, 6050, 7200, 4880, 2350], 2023: [2750, 2450] };
    const rows = labels.map((label) => [label, ...(subtotal[label] ?? left.shift())]);
    const triangle = await readOne(write([['Origin', 3, 6, 9, 12, 15], ...rows]));
    expect(triangle).toMatchObject({ values: ROWS, originGrain: 3, warned: [] });
    expect(valuationDate(triangle)).toBe('2023-06-30');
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

  it.each(['２０１９', '???', '*'])('keeps a first origin that is labelled %s, with a warning', async (label) => {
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

  it('finds triangles stacked and side by side, and passes over link ratios', async () => {
    const doubled = ROWS.map((row) => row.map((value) => 2 * value));
    const ratios = table({
      header: [1, 2, 3, 4],
      rows: ROWS.slice(0, 4).map((row) => row.slice(1).map((value, j) => value / row[j])),
    });
    const beside = [
      ['Motor', ...Array(6), 'Fire'],
      ...table().map((row, r) => [...padded(row, 7), ...table({ rows: doubled })[r]]),
    ];
    const triangles = await read(write([...beside, [], ['Marine'], ...table({ rows: STEPS }), [], ...ratios]));
    expect(triangles.map(({ name, values }) => [name, values])).toEqual([
      ['Motor', ROWS],
      ['Fire', doubled],
      ['Marine', STEPS],
    ]);
  });

  it('splits segments that share one header', async () => {
    const grid = [
      ['Line', ...table()[0]],
      ...['Motor', 'Fire'].flatMap((line, i) =>
        table({ rows: [ROWS, STEPS][i] })
          .slice(1)
          .map((row) => [line, ...row]),
      ),
    ];
    expect((await read(write(grid))).map(({ name, values }) => [name, values])).toEqual([
      ['Motor', ROWS],
      ['Fire', STEPS],
    ]);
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

  it('takes shapes that are not square', async () => {
    const tall = ROWS.map((row) => row.slice(0, 3));
    expect((await readOne(write(table({ rows: tall, header: [1, 2, 3] })))).values).toEqual(tall);
    expect(await readOne(write(table({ rows: ROWS.slice(0, 3) })))).toMatchObject({
      values: ROWS.slice(0, 3),
      warned: ['run-off'],
    });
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

  it.each(['C4:G8', 'B3:G8', 'B4:G8', 'C3:G8', 'A1:Z99'])('reads the range %s', async (range) => {
    expect(await readOne(write(shift(table(), 2, 1)), { range })).toMatchObject({
      values: ROWS,
      origins: YEARS.map(String),
    });
  });

  it('goes back to an earlier valuation date', async () => {
    expect((await readOne(write(table()), { valuationDate: '2021-12-31' })).values).toEqual(
      parseRows('1000 1800 2150 / 1100 2050 / 1250'),
    );
  });

  it('asks when the title and the numbers disagree', async () => {
    const rows = parseRows('900 500 100 20 9 2 / 950 450 90 30 5 / 800 600 90 10 / 990 400 70 / 880 420 / 910');
    const grid = [['Cumulative paid'], ...table({ rows, header: [1, 2, 3, 4, 5, 6], origins: [...YEARS, 2024] })];
    await expect(read(write(grid))).rejects.toThrow('--cumulative or --incremental');
    expect((await readOne(write(grid), { basis: 'incremental' })).basis).toBe('incremental');
  });
});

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

  it('names each triangle after its title, else its sheet, and pairs counts and a table of premiums', async () => {
    const counts = table({ rows: parseRows('40 62 68 70 71 / 43 66 73 76 / 47 70 78 / 49 75 / 53') });
    const premiums = [['Year', 'Premium'], ...YEARS.map((year, r) => [year, PREMIUMS[r]])];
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
      ['Fire', undefined, PREMIUMS],
    ]);
  });

  it('lists its sheets when the one asked for is not there', async () => {
    await expect(read(workbook({ A: table(), B: [] }), { sheet: 'C' })).rejects.toThrow('Its sheets are A and B');
  });
});
