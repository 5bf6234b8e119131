import { describe, expect, it } from 'vitest';
import { valuationDate } from '../../src-core/triangle/calendar';
import { padded, read, readOne } from '../support/importing';
import { FORMATS, ROWS, STEPS, table, YEARS } from './grids';

describe.each(FORMATS)('one of several triangles in a %s', (_, write) => {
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
});
