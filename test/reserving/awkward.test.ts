import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../src-core/numerics/arrays';
import { correlation } from '../../src-core/numerics/statistics';
import { bootstrapOf } from '../../src-core/reserving/bootstrap/simulate';
import { fitTail } from '../../src-core/reserving/chain-ladder/tail';
import { METHOD_IDS } from '../../src-core/reserving/methods';
import { regrain } from '../../src-core/triangle/combine';
import { expectClose } from '../support/assertions';
import { BASE, greekPair, triangleOf } from '../support/data';
import { anyRows, lognormalTriangle, positiveCell, roughCell } from '../support/generators';
import { resultOf, runWith } from '../support/run';
import { makeTriangle } from '../support/triangle';

const base = triangleOf(BASE);
const excluding = (origin, development) => ({
  excluded: [{ origin: String(origin), development: String(development) }],
});
const factorsWith = (selection, triangle = base) => resultOf('chain-ladder', triangle, { selection }).factors;

it("the base triangle has Mack's standard errors", () =>
  expectClose(resultOf('mack', base), { seByOrigin: [0, 0.468, 1.844, 7.353], se: 7.808 }, 0, 5e-4));

describe('a zero', () => {
  it('counts in the factor, and Mack leaves its ratio out of sigma and names it', () => {
    const { steps, warnings } = resultOf('mack', triangleOf(BASE.replace('110', '0')));
    const f = 495 / 220;
    expectClose(steps[0], { factor: f, sigma: Math.sqrt(100 * (1.5 - f) ** 2 + 120 * (175 / 120 - f) ** 2) });
    expect(warnings.find(({ code }) => code === 'undefined-ratio').message).toContain('origin 2, development 1');
  });

  it('is left out of a simple average, with a warning', () => {
    const { factors, warned } = resultOf('chain-ladder', triangleOf(BASE.replace('110', '0')), {
      selection: { average: 'simple' },
    });
    expectClose(factors[0], (1.5 + 175 / 120) / 2);
    expect(warned).toContain('undefined-ratio');
  });

  it('on the diagonal gives chain ladder no reserve, but Bornhuetter-Ferguson one', () => {
    const triangle = { ...triangleOf('100 200 / 0'), premiums: [300, 400] };
    expect(resultOf('chain-ladder', triangle).warned).toContain('zero-latest');
    expectClose(resultOf('bornhuetter-ferguson', triangle, { line: { lossRatio: 0.7 } }).total, 0.5 * 0.7 * 400);
  });
});

describe('a missing cell', () => {
  it('leaves factors to the complete pairs', () => {
    expectClose(factorsWith({}, triangleOf(BASE.replace('100', '_'))), [345 / 230, 350 / 320, 170 / 165]);
    expectClose(factorsWith({}, triangleOf(BASE.replace('110 170', '110 _'))), [325 / 220, 165 / 150, 170 / 165]);
  });

  it('does not stop Mack or the bootstrap, even as missing history', () => {
    const whole = lognormalTriangle(9, 4);
    const totals = whole.values.map((row) => row.map((_, j) => sum(row.slice(0, j + 1))));
    const triangle = makeTriangle(
      'history',
      'cumulative',
      totals.map((row, r) => row.map((value, j) => (r + j < 3 ? null : value))),
    );
    const [mack, bootstrap] = ['mack', 'bootstrap'].map((method) => resultOf(method, triangle));
    expectClose(bootstrap.mean, mack.total, 0.03);
    expectClose(bootstrap.sd, mack.se, 0.5);
  });
});

describe('an unstable bootstrap', () => {
  it.each(['100 150 140 145 / 5 170 160 / 120 110 / 3', '1 90 80 95 96 / 200 150 160 150 / 2 100 90 / 150 160 / 40'])(
    'says so, and trims nothing: %s',
    (text) => {
      const { warnings, negativeShare, simulationError, quantiles } = resultOf('bootstrap', triangleOf(text), {
        quantiles: [0.01],
      });
      expect(warnings.find(({ code }) => code === 'unstable').message).toMatch(/negative, and the simulation error/);
      expect([negativeShare > 0.05, simulationError.mean > 0, quantiles[0].total < 0]).toEqual([true, true, true]);
    },
  );
});

describe('annual origins with quarterly development', () => {
  const quarters = lognormalTriangle(24, 8, { originGrain: 3, dated: true });
  const triangle = regrain(quarters, 12, 3);

  it('have the reserve of the annual view, and a Mack error that runs off in years', () => {
    const mack = resultOf('mack', triangle);
    expectClose(mack.total, resultOf('chain-ladder', regrain(triangle, 12)).total);
    expectClose([mack.runOffSe.length, Math.hypot(...mack.runOffSe)], [5, mack.se]);
  });

  it('are told where a method assumes equal grains, and offered the annual view', () => {
    expect(resultOf('mack', triangle).calendarYearTest).toBeNull();
    for (const method of ['mack', 'bootstrap'])
      expect(resultOf(method, triangle).warnings.find(({ code }) => code === 'unequal-grains').message).toContain(
        '--grain annual',
      );
  });
});

describe('a part-year origin', () => {
  it.each([[[6, 18, 30, 42]], [[3, 15, 27, 39]]])(
    'at ages %s is flagged, and its cash flows run from the valuation date',
    (ages) => {
      const { warned, byCalendar } = resultOf('chain-ladder', triangleOf(BASE, 'cumulative', { ages }));
      expect(warned).toContain('part-period');
      expectClose(byCalendar, resultOf('chain-ladder', base).byCalendar);
    },
  );
});

describe('a tail', () => {
  const flat = triangleOf('100 150 150 150 150 / 110 170 170 170 / 120 175 175 / 130 190 / 140');

  it('is applied, and Mack asks for its uncertainty where that cannot be extrapolated', () => {
    expectClose(resultOf('chain-ladder', flat, { tail: { factor: 1.05 } }).byOrigin.slice(0, 4), [7.5, 8.5, 8.75, 9.5]);
    expect(() => resultOf('mack', flat, { tail: { factor: 1.05 } })).toThrow('--tail-se, --tail-sigma');
    expect(() => resultOf('mack', base, { tail: { factor: 0.98 } })).toThrow('--tail-se, --tail-sigma');
    expectClose(
      resultOf('mack', flat, { tail: { factor: 1.05, se: 0.02, sigma: 0.1 } }).seByOrigin[0],
      Math.sqrt(0.1 ** 2 * 150 + (0.02 * 150) ** 2),
    );
  });

  it.each([
    ['exponential', (k) => 0.8 * 0.5 ** k],
    ['inverse-power', (k) => 0.6 / k ** 2.5],
  ])('continues an exact %s curve', (curve, excess) => {
    const factors = Array.from({ length: 108 }, (_, i) => 1 + excess(i + 1));
    expectClose(
      fitTail(factors.slice(0, 8), curve).factor,
      factors.slice(8).reduce((a, b) => a * b),
    );
  });

  it('is refused where the factors do not decay', () =>
    expect(() => fitTail([1.1, 1.2, 1.3], 'exponential')).toThrow('do not decay'));

  it('moves the bootstrap as it moves chain ladder', () => {
    const [triangle] = greekPair();
    const gain = (method, key) =>
      resultOf(method, triangle, { tail: { factor: 1.1 } })[key] - resultOf(method, triangle)[key];
    expectClose(gain('bootstrap', 'mean'), gain('chain-ladder', 'total'), 0.02);
  });
});

describe('a selection', () => {
  const wide = triangleOf('10 30 / 10 11 / 20 30 / 10 20 / 10 19 / 10');

  it('excludes first, then takes the latest, then drops the extremes', () => {
    expectClose(factorsWith({ latest: 1, ...excluding(3, 1) })[0], 170 / 110);
    expectClose(factorsWith({ latest: 3, dropHigh: true, ...excluding(5, 1) }, wide)[0], 41 / 30);
    expectClose(factorsWith({ dropHigh: true, dropLow: true, average: 'simple' }, wide)[0], (1.5 + 2 + 1.9) / 3);
  });

  it('never leaves a blank factor', () => {
    expectClose(factorsWith({ dropHigh: true, dropLow: true }).slice(1), [350 / 320, 170 / 165]);
    const { factors, warned } = resultOf('chain-ladder', base, { selection: excluding(1, 3) });
    expect([factors[2], warned]).toEqual([170 / 165, ['still-developing', 'selection-empty']]);
  });

  it('warns when few ratios pull the bootstrap away from chain ladder', () => {
    expect(resultOf('bootstrap', greekPair()[0], { selection: { latest: 2 } }).warned).toContain('mean-differs');
  });

  it('says so if it names a ratio that is not there', () =>
    expect(resultOf('chain-ladder', base, { selection: excluding(9, 1) }).warned).toEqual([
      'still-developing',
      'selection-unmatched',
    ]));

  it.each([
    ['an exclusion', excluding(2010, 3)],
    ['the latest four', { latest: 4 }],
    ['a simple average', { average: 'simple' }],
    ['an override', { overrides: [{ development: '9', factor: 1.1, note: 'Court awards' }] }],
  ])('by %s is followed by every method that rests on chain ladder', (_, selection) => {
    const [triangle] = greekPair();
    const changes = {
      line: { lossRatio: 0.5 },
      methods: ['chain-ladder', 'mack', 'bootstrap', 'bornhuetter-ferguson', 'cape-cod'],
    };
    const [before, after] = [{}, selection].map(
      (one) => runWith([triangle], { ...changes, selection: one }).reserves[0],
    );
    const moved = after['chain-ladder'].total - before['chain-ladder'].total;
    expect(after.mack.total).toBe(after['chain-ladder'].total);
    expectClose(after.bootstrap.oneYear.mean, after['chain-ladder'].total, 0.03);
    expectClose(after.bootstrap.mean, after['chain-ladder'].total, 0.04);
    for (const method of ['bornhuetter-ferguson', 'cape-cod'])
      expect(after[method].toUltimate).not.toEqual(before[method].toUltimate);
    expect(Math.abs(moved)).toBeGreaterThan(5000);
  });
});

describe('any shape and any currency unit', () => {
  it('runs each origin from its own latest cell', () => {
    expectClose(
      resultOf('chain-ladder', triangleOf('100 150 165 / 110 170 185 / 120 175 190 / 130 180 / 140')).byOrigin,
      [0, 0, 0, 180 * (540 / 495 - 1), 140 * ((675 / 460) * (540 / 495) - 1)],
    );
  });

  it("scales every method's result, or fails alike", () =>
    fc.assert(
      fc.property(
        anyRows(fc.oneof(positiveCell, roughCell), { least: 4 }),
        fc.constantFrom(2 ** -10, 2 ** 20),

        (rows, unit) => {
          const figures = (scale) => {
            const scaled = (change) => rows.map((row, r) => row.map((value, j) => scale * change(value, r, j)));
            const first = makeTriangle(
              'a',
              'incremental',
              scaled((value) => value),
              { premiums: rows.map(() => 1e5 * scale) },
            );
            const second = makeTriangle(
              'b',
              'incremental',
              scaled((value, r, j) => Math.abs(value) + ((7 * r + 3 * j) % 11) + 1),
            );
            const methods = METHOD_IDS.filter((id) => !['individual', 'longitudinal'].includes(id));
            const { reserves, errors } = runWith([{ ...first, incurred: second }, second], {
              methods,
              model: { sims: 100 },
              line: { lossRatio: 0.6 },
            });
            return [
              errors.map(({ code }) => code),
              Object.values(reserves[0]).map(({ total, mean, se, sd, oneYearSe }) =>
                [total ?? mean, se ?? sd ?? 0, oneYearSe ?? 0].map((value) => value / scale),
              ),
            ];
          };
          expectClose(figures(unit), figures(1), 1e-6, 1e-4);
        },
      ),
      { numRuns: 40 },
    ));
});

describe('the bootstrap of several triangles', () => {
  const dependence = (triangles) => {
    const { analysis } = runWith(triangles, {}, []);
    return correlation(bootstrapOf(analysis, 0).total, bootstrapOf(analysis, 1).total);
  };
  const [one, other] = [1, 2].map((seed) => lognormalTriangle(20, seed));

  it('keeps their dependence, in process error too', () => {
    const tripled = { ...one, name: 'tripled', values: one.values.map((row) => row.map((value) => 3 * value)) };
    expect(dependence([one, tripled])).toBeGreaterThan(0.99);
    expect(Math.abs(dependence([one, other]))).toBeLessThan(0.15);
  });

  it('gives a line the result that it has alone, for its seed and no other', () => {
    const mean = (triangles, seed) =>
      runWith(triangles, { methods: ['bootstrap'], model: { sims: 500, seed } }).reserves.at(-1).bootstrap.mean;
    expect(mean([other, one], 7)).toBe(mean([one], 7));
    expect(mean([one], 8)).not.toBe(mean([one], 7));
  });
});
