import { describe, expect, it } from 'vitest';
import { meetingLevel } from '../../src-core/reserving/quantile/meeting-level';
import { PUBLISHED_SETUP } from '../../src-core/valuation/settings';
import { expectClose } from '../support/assertions';
import { greek, greekPair, triangleOf } from '../support/data';
import { lognormalTriangle } from '../support/generators';
import { codes, runWith } from '../support/run';
import { makeTriangle } from '../support/triangle';

const changed = (triangle, change) => ({
  ...triangle,
  values: triangle.values.map((row, r) => row.map((value, j) => change(value, r, j))),
});
const totals = (results, method, line = 0) => results.reserves[line][method].map(({ total }) => total);
const warningOf = (results, code) => results.warnings.find((warning) => warning.code === code);

describe('zero and negative increments', () => {
  it('lie below any fit: they count as a tiny amount does, and not as a missing one', () => {
    const objectiveAnd = (value) => {
      const triangle = changed(greek('company-a'), (amount, r, j) => (r === 2 && j === 3 ? value : amount));
      return runWith([triangle], { quantiles: [0.5], rearrange: false }).reserves[0].individual[0];
    };
    const [zero, negative, tiny, missing] = [0, -900, 1e-6, null].map(objectiveAnd);
    expect(negative).toEqual(zero);
    expectClose(zero.range, tiny.range);
    expectClose(zero.objective, tiny.objective + 0.5 * Math.log(1e-6));
    expect(zero.range).not.toEqual(missing.range);
  });

  it.each(['individual', 'longitudinal'])(
    'make a development period predict 0, with the rest fitted without it: %s',
    (method) => {
      const zeroed = greekPair().map((t) => changed(t, (amount, _, j) => (j >= 8 ? 0 : amount)));
      const cut = greekPair().map((t) =>
        makeTriangle(
          t.name,
          'incremental',
          t.values.map((row) => row.slice(0, 8)),
        ),
      );
      const results = runWith(zeroed, { methods: [method] });
      expectClose(totals(results, method), totals(runWith(cut, { methods: [method] }), method), 1e-8);
      expect(warningOf(results, 'predicts-zero').message).toContain('development 9 and 10');
    },
  );

  it('make an origin predict 0', () => {
    const results = runWith([changed(greek('company-a'), (amount, r) => (r === 9 ? 0 : amount))]);
    expect(results.reserves[0].individual.map(({ byOrigin }) => byOrigin[9])).toEqual([0, 0, 0, 0, 0, 0]);
    expect(warningOf(results, 'predicts-zero').message).toContain('origin 2016');
  });

  it('sink an effect at low levels only, where fewer than 1 - q of its cells are positive', () => {
    const triangle = changed(greek('company-a'), (amount, r, j) => (j === 7 && r > 0 ? 0 : amount));
    const { warnings } = runWith([triangle], { quantiles: [0.5, 0.66, 0.67] });
    expect(warnings.filter(({ code }) => code === 'predicts-zero').map(({ quantile }) => quantile)).toEqual([
      0.5, 0.66,
    ]);
  });

  it('give no number for a range that has no bound', () => {
    const results = runWith([triangleOf('0 5 3 / 4 5 / 7', 'incremental')], { quantiles: [0.5] });
    expect(results.reserves[0].individual[0].range[1]).toBeNull();
    expect(codes(results.warnings)).toContain('unbounded-range');
  });

  it('bring the advice to use the identity scale, which predicts them', () => {
    const triangle = triangleOf('100 20 -40 / 110 30 / 120', 'incremental');
    expect(codes(runWith([triangle]).warnings)).toContain('negative-increments');
    // Additive data: each origin lies 10 above the one before.
    expectClose(runWith([triangle], { model: { scale: 'identity' } }).reserves[0].individual[0].byOrigin, [
      0,
      -30,
      40 - 20,
    ]);
  });
});

describe('exposure', () => {
  it('predicts cost per claim times the chain-ladder counts', () => {
    const counts = triangleOf('10 5 2 / 20 12 / 30', 'incremental');
    const amounts = { ...changed(counts, (n, _, j) => n * [100, 200, 400][j]), counts };
    const [second, third] = [30 * (47 / 30 - 1), 47 * (2 / 15)];
    const { reserves } = runWith([amounts], { model: { exposure: 'counts' } });
    expectClose(reserves[0].individual[0].byOrigin, [0, 400 * 32 * (2 / 15), 200 * second + 400 * third]);
  });

  it('names the cell whose exposure is unusable, and the triangle that has none', () => {
    const triangle = greek('company-a');
    const counts = changed(triangle.counts, (n, r, j) => (r === 1 && j === 8 ? 0 : n));
    const failure = (t, exposure) => runWith([t], { model: { exposure } }).errors[0].message;
    expect(failure({ ...triangle, counts }, 'counts')).toContain('origin 2008, development 9 is 0');
    expect(failure({ ...triangle, premiums: undefined }, 'premium')).toContain('company-a has no premiums');
  });
});

describe('the longitudinal fit', () => {
  const exact = (name, size, n) =>
    makeTriangle(
      name,
      'incremental',
      Array.from({ length: n }, (_, r) => Array.from({ length: n - r }, (_, j) => (size * (r + 1)) / 2 ** j)),
    );

  it('handles a scale of 0 and triangles of different sizes', () => {
    const results = runWith([exact('a', 80, 4), exact('b', 8, 3)], { methods: ['longitudinal'] });
    expectClose(totals(results, 'longitudinal', 1), new Array(6).fill(16 / 4 + 24 / 2 + 24 / 4));
    expect(codes(results.warnings)).toContain('zero-scale');
  });

  it('handles the rank-deficient design of triangles with no origin in common', () => {
    const later = { ...exact('b', 8, 3), origins: ['x', 'y', 'z'] };
    expectClose(totals(runWith([exact('a', 80, 4), later]), 'longitudinal', 1)[0], 22);
  });

  it('matches development by age, whether it is numbered from 0 or from 1', () => {
    const [a, b] = greekPair();
    const fromZero = { ...b, developments: b.developments.map((_, j) => String(j)) };
    expect(totals(runWith([a, fromZero]), 'longitudinal')).toEqual(totals(runWith([a, b]), 'longitudinal'));
  });

  it('is left out by default where grains differ, and is an error when asked for', () => {
    const triangles = [greek('company-a'), lognormalTriangle(8, 1, { originGrain: 3 })];
    const byDefault = runWith(triangles);
    expect([byDefault.reserves.map(Object.keys), byDefault.errors]).toEqual([
      Array(2).fill(['chain-ladder', 'individual']),
      [],
    ]);
    expect(codes(byDefault.warnings)).toContain('cannot-stack');
    expect(runWith(triangles, { methods: ['longitudinal'] }).errors[0].message).toContain('quarterly origins');
  });

  it('fits two 120 x 120 monthly triangles near their true median', () => {
    const triangles = [1, 2].map((seed) => lognormalTriangle(120, seed, { originGrain: 1 }));
    let truth = 0;
    for (let r = 0; r < 120; r++)
      for (let j = 120 - r; j < 120; j++) truth += 1e5 * (1 + r / 120) * (1 + j / 12) * Math.exp(-j / 20);
    const results = runWith(triangles, { quantiles: [0.5] });
    for (const method of ['individual', 'longitudinal']) expectClose(totals(results, method), [truth], 0.08);
  });
});

describe('the comparison', () => {
  it('has the criteria of a fit that can be worked by hand', () => {
    // The canonical median fit spreads the interaction of 4 evenly: 9, 21 / 31, 43.
    const { comparison } = runWith(
      [triangleOf('10 20 / 30 44', 'incremental')],
      { quantiles: [0.5], model: { scale: 'identity' } },
      ['reserves', 'comparison'],
    );
    expectClose(comparison.all.individual.criteria[0], {
      rmse: 1,
      mae: 1,
      percentageTotal: 100,
      checkLoss: 2,
      mape: 25 * (1 / 10 + 1 / 20 + 1 / 30 + 1 / 44),
    });
  });

  it('gives the individual reserves less the longitudinal ones', () => {
    const { comparison } = runWith(greekPair(), { rearrange: false }, ['reserves', 'comparison']);
    expectClose(
      comparison.individualLessLongitudinal[0].difference,
      1636236.997 + 1587780.666 - 1557671.508 - 1685518.916,
      1e-6,
    );
  });

  it.each([
    [0.123, 0.12],
    [0.5, 0.5],
    [0.678, 0.68],
    [0.985, 0.99],
    [0.001, 'below'],
    [0.999, 'above'],
  ])('meets a target of %s at %s', (target, level) => {
    expect(meetingLevel((q) => q, target)).toBe(level);
  });
});

describe('fit criteria in the published set-up', () => {
  it('measure the individual fit of plain amounts per claim', () => {
    const [company] = greekPair();
    const perClaim = { model: PUBLISHED_SETUP, quantiles: [0.995] };
    const [{ percentageTotal, mape }] = runWith(greekPair(), perClaim, ['reserves', 'comparison']).comparison
      .triangles[0].individual.criteria;
    const [plain] = runWith([company], { quantiles: [0.995] }, ['reserves', 'comparison']).comparison.all.individual
      .criteria;
    // Dividing a cell and its fit by the same count leaves the relative error as it is.
    expectClose(mape, plain.mape);
    expect(percentageTotal).toBeGreaterThan(100);
    expect(percentageTotal).toBeLessThan(100 + 2 * mape);
  });
});
