import fc from 'fast-check';
import { expect, it } from 'vitest';
import { delimitedText, lineGrid } from '../../src-core/import/export';
import { gridWorkbook } from '../../src-core/report/write/excel';
import { periodName } from '../../src-core/triangle/calendar';
import { uniforms } from '../support/generators';
import { csv, padded, readOne, shift, transpose, workbook } from '../support/importing';
import { asLine } from '../support/run';
import { makeTriangle } from '../support/triangle';

const anyTriangle = fc
  .record({
    seed: fc.nat(),
    origins: fc.integer({ min: 4, max: 14 }),
    narrower: fc.integer({ min: 0, max: 3 }),
    grain: fc.constantFrom(12, 6, 3, 1),
    year: fc.integer({ min: 1985, max: 2025 }),
    basis: fc.constantFrom('cumulative', 'incremental'),
    size: fc.constantFrom(300, 50_000, 4e8),
    cents: fc.boolean(),
    premiums: fc.boolean(),
  })
  .map(({ seed, origins, narrower, grain, year, basis, size, cents, premiums }) => {
    const uniform = uniforms(seed);
    const width = Math.max(4, origins - narrower);
    const round = (value) => Number(value.toFixed(cents ? 2 : 0)) + 0;
    const values = Array.from({ length: origins }, (_, r) => {
      let total = 0;
      return Array.from({ length: Math.min(width, origins - r) }, (_, j) => {
        const luck = j === 0 ? 1 : uniform();
        const step = (luck < 0.06 ? 0 : luck < 0.1 ? -0.1 : 1) * size * (0.5 + uniform()) * Math.exp((-5 * j) / width);
        return round(basis === 'cumulative' ? (total += step) : step);
      });
    });
    const originStarts = values.map((_, r) => 12 * year + r * grain);
    return makeTriangle('Line', basis, values, {
      originGrain: grain,
      originStarts,
      dated: true,
      origins: originStarts.map((start) => periodName(start, grain)),
      ...(premiums && { premiums: values.map(() => round(size * (4 + uniform()))) }),
    });
  });

const essence = ({ values, basis, originStarts, ages, originGrain, developmentGrain, premiums }) => ({
  values,
  basis,
  originStarts,
  ages,
  originGrain,
  developmentGrain,
  premiums,
});

const anyLayout = fc.record({
  shape: fc.constantFrom('wide', 'wide', 'calendar', 'long'),
  header: fc.constantFrom('from 0', 'from 1', 'months'),
  future: fc.constantFrom(undefined, 0, 'NA', '-', '#N/A'),
  newestFirst: fc.boolean(),
  transposed: fc.boolean(),
  down: fc.nat(5),
  across: fc.nat(3),
  numbers: fc.constantFrom(undefined, 'en', 'de', 'fr', 'de-CH'),
  format: fc.constantFrom(',', ';', '\t', 'xlsx', 'xls', 'ods', 'xlsb'),
});

function layOut({ values, origins, originStarts, ages, premiums, basis, originGrain }, layout) {
  const show = (value) => (layout.numbers ? value.toLocaleString(layout.numbers, { minimumFractionDigits: 2 }) : value);
  const calendar = layout.shape === 'calendar';
  const header = calendar
    ? originStarts.map((start) => periodName(start, originGrain))
    : ages.map((age, j) => ({ 'from 0': j, 'from 1': j + 1, months: age })[layout.header]);
  const side = (r) => (premiums ? [r < 0 ? 'Premium' : show(premiums[r])] : []);
  let rows =
    layout.shape === 'long'
      ? values.flatMap((row, r) => row.map((value, j) => [origins[r], header[j], show(value), ...side(r)]))
      : values.map((row, r) => [
          origins[r],
          ...(calendar
            ? padded([...Array(r).fill(undefined), ...row.map(show)], header.length)
            : padded(row.map(show), header.length, layout.future)),
          ...side(r),
        ]);
  if (layout.newestFirst) rows = rows.toReversed();
  let grid = [
    layout.shape === 'long'
      ? ['Origin', 'Development', `Paid ${basis}`, ...side(-1)]
      : ['Origin', ...header, ...side(-1)],
    ...rows,
  ];
  if (layout.transposed && layout.shape !== 'long') grid = transpose(grid);
  grid = shift([[`Paid claims, ${basis}`], ...grid], layout.down, layout.across);
  return layout.format.length === 1 ? csv(grid, layout.format) : workbook(grid, { bookType: layout.format });
}

it('a random triangle in a random layout reads back equal', () =>
  fc.assert(
    fc.asyncProperty(anyTriangle, anyLayout, async (triangle, layout) => {
      expect(essence(await readOne(layOut(triangle, layout)))).toEqual(essence(triangle));
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  ));

it('an exported triangle reads back equal from Excel, CSV and the clipboard', () =>
  fc.assert(
    fc.asyncProperty(
      anyTriangle,
      fc.constantFrom('=1+1', '<b>x</b>', 'Αυτοκίνητα, "2024"', 'Motor 000s'),
      fc.boolean(),
      fc.boolean(),
      async (dated, name, undated, gap) => {
        const labels = undated
          ? {
              dated: false,
              origins: dated.origins.map((_, r) => String(r + 1)),
              originStarts: dated.originStarts.map((start) => start - dated.originStarts[0]),
            }
          : {};
        const plain = {
          ...dated,
          ...labels,
          name,
          values: gap ? dated.values.with(1, dated.values[1].with(1, null)) : dated.values,
        };
        const triangle = {
          ...plain,
          counts: {
            ...plain,
            premiums: undefined,
            basis: 'cumulative',
            values: plain.values.map((row, r) => row.map((_, j) => 20 + r + 9 * j)),
          },
        };
        const grid = lineGrid(asLine(triangle));
        for (const content of [
          await gridWorkbook([{ name, grid }]),
          delimitedText(grid, ','),
          delimitedText(grid, '\t', ','),
        ]) {
          const back = await readOne(content);
          expect([back.name, back.origins, essence(back), back.counts.values]).toEqual([
            name,
            triangle.origins,
            essence(triangle),
            triangle.counts.values,
          ]);
        }
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  ));
