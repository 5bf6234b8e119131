import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../src-core/numerics/arrays';
import { CURVE_LEVELS, curveOf } from '../../src-core/reserving/quantile/curve';
import { buildView } from '../../src-core/tasks/view';
import { run } from '../../src-core/valuation/run';
import { expectClose } from '../support/assertions';
import { fixture, greek, greekPair, reservingReference, triangleOf } from '../support/data';
import { anyLevel, anyRows, lognormalTriangle, positiveCell, roughCell } from '../support/generators';
import { codes, projectWith, runWith } from '../support/run';
import { makeTriangle } from '../support/triangle';

const reference = JSON.parse(readFileSync(fixture('sorted.json'), 'utf8')).individual;
const at = (name, level) => reference[name].find(({ quantile }) => quantile === level);

describe.each(Object.keys(reference))('the sorted curve of %s against R', (name) => {
  it('gives the reserves, by origin and by year', () =>
    expectClose(runWith([greek(name)]).reserves[0].individual, reference[name], 1e-6));

  it('keeps the own fits beside them', () =>
    expectClose(
      runWith([greek(name)]).reserves[0].individual,
      reservingReference.individual[name].map(({ total, range }) => ({ unsortedTotal: total, range })),
      1e-6,
    ));

  it('gives the quantile spread', () => {
    const spread = at(name, 0.995).byCalendar.map((amount, t) => amount - at(name, 0.5).byCalendar[t]);
    expectClose(runWith([greek(name)], { quantiles: [0.3] }, ['margin']).margin.lines[0].scr, spread, 1e-6, 1e-3);
  });

  it('gives the selected median, which is the own fit only when nothing is sorted', () => {
    const blends = [{ origins: greek(name).origins, weights: { individual: 1 }, reason: '' }];
    const selected = (rearrange) =>
      runWith([greek(name)], { rearrange, line: { blends } }, ['figures']).figures.total.reserve;
    expectClose([true, false].map(selected), [at(name, 0.5).total, reservingReference.individual[name][0].total], 1e-6);
  });

  it('is what the Reserves view draws, with the own fits on the Fit tab', () => {
    const blocks = (view) => buildView(projectWith([greek(name)]), view, { line: 0, level: 0.5 });
    const [, summary, chart] = blocks('reserves');
    const drawn = (series, level) => chart.series.find((one) => one.name === series).data.find(([x]) => x === level);
    for (const { quantile, total } of reference[name]) {
      expectClose(drawn('Individual', quantile)[1], total, 1e-6);
      const [, low, high] = drawn('Equally optimal fits', quantile);
      expect([low <= total * (1 + 1e-6), high >= total * (1 - 1e-6)]).toEqual([true, true]);
    }
    expect(summary.columns.map(({ label }) => label)).not.toContain('Canonical');
    const { total, range } = reservingReference.individual[name][0];
    const own = blocks('fit').find(({ columns }) => columns?.some(({ label }) => label === 'Canonical'));
    expectClose(own.rows[0], ['50%', at(name, 0.5).total, range[0], total, range[1]], 1e-6);
  });
});

describe('the curve', () => {
  it('is fitted once a line, however the levels change', () => {
    const project = projectWith([greek('company-a')]);
    const previous = run(project, ['reserves']);
    const next = run({ ...project, settings: { ...project.settings, quantiles: [0.82] } }, ['reserves'], { previous });
    expect(curveOf(next.analysis, 0)).toBe(curveOf(previous.analysis, 0));
  });

  it('is flat beyond its first and last levels', () => {
    const [lowest, first, last, highest] = runWith([greek('company-a')], {
      quantiles: [0.001, 0.005, 0.995, 0.9999],
    }).reserves[0].individual.map(({ total }) => total);
    expect([lowest, highest]).toEqual([first, last]);
  });

  it('has the band of the own ranges, sorted, with the tail', () => {
    // With one future cell, sorting the cell is sorting the totals.
    const triangle = triangleOf('10 20 7 / 30 44 9 / 25 70 4 / 12 31 8 / 40 45', 'incremental');
    const fitsAt = (level, rearrange) =>
      runWith([triangle], { quantiles: [level], rearrange, tail: { factor: 1.2 } }).reserves[0].individual[0];
    const own = CURVE_LEVELS.map((level) => fitsAt(level, false).range);
    const sorted = [0, 1].map((side) => own.map((range) => range[side]).sort((a, b) => a - b));
    expect(sorted[0]).not.toEqual(sorted[1]);
    for (const k of [10, 25, 50, 75])
      expectClose(
        fitsAt(k / 100, true).sortedRange,
        sorted.map((side) => (side[k - 1] + side[k]) / 2),
      );
  });

  it('says where it reads a cell between 0 and an amount', () => {
    // Half of the second period's cells are 0, so it predicts 0 below the median and 10 above it.
    const { reserves, warnings } = runWith([triangleOf('10 10 10 / 10 0 / 10', 'incremental')], {
      quantiles: [0.5, 0.9],
    });
    expectClose(
      reserves[0].individual.map(({ byCalendar }) => byCalendar[0]),
      [10 + 5, 10 + 10],
    );
    expect(warnings.filter(({ code }) => code === 'partly-zero').map(({ quantile }) => quantile)).toEqual([0.5]);
  });

  it('is where the comparison meets chain ladder', () => {
    // R puts company A's chain ladder between the curve's 50% and 60%, and below the own fit at 50%.
    const { comparison } = runWith([greek('company-a')], {}, ['reserves', 'comparison']);
    expect(comparison.all.individual.meetsChainLadderAt).toBeGreaterThan(0.5);
    expect(comparison.all.individual.meetsChainLadderAt).toBeLessThan(0.6);
  });
});

describe('fits that are not sorted', () => {
  it('have no band, and a note where they cross', () => {
    const { reserves, warnings } = runWith([greek('company-a')], { rearrange: false });
    expect(reserves[0].individual[0]).not.toHaveProperty('sortedRange');
    expect(warnings.find(({ code }) => code === 'crossing').message).toMatch(/\d+ future cells of 45/);
  });

  it('are all that the longitudinal method gives', () => {
    const { reserves } = runWith(greekPair());
    expectClose(
      reserves[0].longitudinal,
      reservingReference.longitudinal.default.map(({ triangles }) => triangles['company-a']),
      1e-6,
    );
  });
});

describe("a level's figure", () => {
  const anyLevels = fc.uniqueArray(anyLevel, { minLength: 2, maxLength: 6 }).map((all) => all.sort((a, b) => a - b));
  const anyTriangle = fc
    .tuple(anyRows(fc.oneof(positiveCell, roughCell)), fc.constantFrom(12, 3))
    .map(([rows, originGrain]) => makeTriangle('a', 'incremental', rows, { originGrain }));
  const anyChoices = fc.record({
    model: fc.record({ scale: fc.constantFrom('log', 'identity') }),
    tail: fc.record({ factor: fc.constantFrom(1, 0.95, 1.3) }),
  });
  const individual = (triangle, choices, quantiles) =>
    runWith([triangle], { ...choices, quantiles, methods: ['individual'] }).reserves[0].individual;

  it('ignores the other levels', () => {
    fc.assert(
      fc.property(anyTriangle, anyChoices, anyLevels, fc.nat(), (triangle, choices, levels, pick) => {
        const together = individual(triangle, choices, levels);
        fc.pre(together !== undefined);
        const q = pick % levels.length;
        expect(individual(triangle, choices, [levels[q]])).toEqual([together[q]]);
      }),
    );
  });

  it('ignores them in the longitudinal fit, which has a note wherever its total falls', () => {
    fc.assert(
      fc.property(fc.nat(1e6), anyLevels, fc.nat(), (seed, quantiles, pick) => {
        const pool = [lognormalTriangle(5, seed), lognormalTriangle(6, seed + 1)];
        const { reserves, warnings } = runWith(pool, { quantiles, methods: ['longitudinal'] });
        const together = reserves[0].longitudinal;
        fc.pre(together !== undefined);
        const q = pick % quantiles.length;
        const alone = runWith(pool, { quantiles: [quantiles[q]], methods: ['longitudinal'] });
        expect(alone.reserves[0].longitudinal).toEqual([together[q]]);
        expect(codes(warnings.filter(({ line }) => line === pool[0].name)).includes('crossing')).toBe(
          together.some(({ total }, i) => i > 0 && total < together[i - 1].total * (1 - 1e-9)),
        );
      }),
      { numRuns: 30 },
    );
  });

  it('rises with the level in every origin, and lies within a band that rises too', () => {
    fc.assert(
      fc.property(anyTriangle, anyChoices, anyLevels, (triangle, choices, levels) => {
        const fits = individual(triangle, choices, levels);
        fc.pre(fits !== undefined);
        const rising = ({ byOrigin, sortedRange: [low, high] }) => [...byOrigin, low ?? -Infinity, high ?? Infinity];
        fits.forEach((fit, q) => {
          const [low, high] = rising(fit).slice(-2);
          expect([low <= fit.total, fit.total <= high]).toEqual([true, true]);
          const slack = 1e-6 + 1e-9 * sum(fit.byOrigin.map(Math.abs));
          const before = rising(fits[Math.max(0, q - 1)]);
          rising(fit).forEach((value, i) => expect(value).toBeGreaterThanOrEqual(before[i] - slack));
        });
      }),
    );
  });
});
