import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cumulative } from '../../src-core/triangle/basis';
import { expectClose, numbersIn } from '../support/assertions';
import { anyRows, lognormalTriangle, positiveCell, roughCell } from '../support/generators';
import { codes, runWith } from '../support/run';
import { makeTriangle } from '../support/triangle';

const anyScale = fc.constantFrom('log', 'identity');
const anyUnit = fc.constantFrom(1e-6, 0.001, 0.37, 340.75, 1e6);
const anyTriangle = (cell) => anyRows(cell).map((rows) => makeTriangle('a', 'incremental', rows));
const anyPanel = fc
  .uniqueArray(fc.nat(1e6), { minLength: 2, maxLength: 3 })
  .chain((seeds) =>
    fc.tuple(...seeds.map((seed) => fc.integer({ min: 5, max: 9 }).map((n) => lognormalTriangle(n, seed)))),
  );
const anySetup = fc.record({
  level: fc.constantFrom('own', 'shared'),
  cluster: fc.constantFrom('calendar', 'origin', 'triangle'),
});

const inUnit = (triangle, unit) => ({
  ...triangle,
  values: triangle.values.map((row) => row.map((value) => value * unit)),
});

/** The amounts of a run, divided by a unit. */
function amounts({ reserves, margin }, unit = 1) {
  const money = ({ total, byOrigin, byCalendar, range = [] }) =>
    [total, ...byOrigin, ...byCalendar, ...range].map((value) => value && value / unit);
  return reserves.map((line, i) => ({
    ...Object.fromEntries(Object.entries(line).map(([method, result]) => [method, [result].flat().map(money)])),
    saturated: line.individual?.map(({ saturated }) => saturated),
    margin: margin?.lines[i] && margin.lines[i].riskMargin / unit,
  }));
}

describe('results', () => {
  it('scale with the currency unit: one triangle, with zero and negative increments', () => {
    fc.assert(
      fc.property(anyTriangle(roughCell), anyScale, anyUnit, (triangle, scale, unit) => {
        const [first, second] = [1, unit].map((u) =>
          runWith([inUnit(triangle, u)], { model: { scale } }, ['reserves', 'margin']),
        );
        expectClose(amounts(second, unit), amounts(first), 1e-7, 1e-4);
        expect(codes(second.errors)).toEqual(codes(first.errors));
      }),
    );
  });

  it('scale with the currency unit: several triangles', () => {
    fc.assert(
      fc.property(anyPanel, anySetup, anyUnit, (triangles, model, unit) => {
        const [first, second] = [1, unit].map((u) =>
          runWith(
            triangles.map((t) => inUnit(t, u)),
            { model },
          ),
        );
        expect(first.errors).toEqual([]);
        expectClose(amounts(second, unit), amounts(first), 1e-6);
      }),
      { numRuns: 40 },
    );
  });

  it('do not depend on the order of the triangles, and so of the stacked rows', () => {
    fc.assert(
      fc.property(anyPanel, anySetup, (triangles, model) => {
        expectClose(
          amounts(runWith(triangles.toReversed(), { model })).reverse(),
          amounts(runWith(triangles, { model })),
          1e-6,
        );
      }),
      { numRuns: 40 },
    );
  });

  it('are the same from cumulative and incremental amounts', () => {
    fc.assert(
      fc.property(anyTriangle(roughCell), (triangle) => {
        const running = { ...triangle, basis: 'cumulative', values: cumulative(triangle) };
        expect(runWith([running]).reserves).toEqual(runWith([triangle]).reserves);
      }),
    );
  });

  it('do not change with a per-origin exposure on the log scale', () => {
    fc.assert(
      fc.property(
        anyTriangle(roughCell),
        fc.array(positiveCell, { minLength: 8, maxLength: 8 }),
        (triangle, premiums) => {
          const weighted = { ...triangle, premiums: premiums.slice(0, triangle.origins.length) };
          expectClose(
            amounts(runWith([weighted], { model: { exposure: 'premium' } })),
            amounts(runWith([triangle])),
            1e-7,
          );
        },
      ),
    );
  });

  it('rise with the level once rearranged, add up both ways, and hold the unsorted total within the range', () => {
    fc.assert(
      fc.property(anyTriangle(roughCell), anyScale, fc.constantFrom(1, 1.05), (triangle, scale, tail) => {
        const { reserves } = runWith([triangle], { model: { scale, tail } });
        expect(numbersIn(reserves).every(Number.isFinite)).toBe(true);
        const sum = (values) => values.reduce((a, b) => a + b, 0);
        reserves[0].individual?.forEach(({ total, unsortedTotal, byOrigin, byCalendar, range }, q, all) => {
          const slack = 1e-6 + 1e-9 * Math.abs(total);
          expectClose([sum(byOrigin), sum(byCalendar)], [total, total], 1e-9, 1e-6);
          byOrigin.forEach((value, r) =>
            expect(value).toBeGreaterThanOrEqual((all[q - 1]?.byOrigin[r] ?? -Infinity) - slack),
          );
          expect(unsortedTotal).toBeGreaterThanOrEqual((range[0] ?? -Infinity) - slack);
          expect(unsortedTotal).toBeLessThanOrEqual((range[1] ?? Infinity) + slack);
        });
      }),
    );
  });
});
