import { describe, expect, it } from 'vitest';
import { expectClose } from '../support/assertions';
import { greekPair, reservingReference as reference } from '../support/data';
import { runWith } from '../support/run';

const NAMES = ['company-a', 'company-b'];
const SETUPS = {
  default: {},
  triangleClusters: { cluster: 'triangle' },
  publishedSetup: { exposure: 'counts', level: 'shared', cluster: 'triangle' },
};

describe('the Greek motor triangles against R', () => {
  const { reserves } = runWith(greekPair(), { rearrange: false });

  it('covers every section of the reference', () => {
    expect(Object.keys(reference)).toEqual(['about', 'chainLadder', 'individual', 'longitudinal', 'margin']);
    expect(Object.keys(reference.longitudinal)).toEqual(Object.keys(SETUPS));
  });

  describe.each(NAMES.map((name, line) => [name, line]))('%s', (name, line) => {
    it('chain ladder', () => expectClose(reserves[line]['chain-ladder'], reference.chainLadder[name], 1e-9));

    it.each(reference.individual[name].map((expected, q) => [expected.quantile, q]))('individual at %s', (_, q) => {
      const { simplexVertexTotal, publishedTotal, objective, ...expected } = reference.individual[name][q];
      const actual = reserves[line].individual[q];
      expectClose(actual, expected, 1e-6);
      expectClose(actual.objective, objective, 1e-9, 0);
      for (const other of [simplexVertexTotal, publishedTotal]) {
        expect(other).toBeGreaterThanOrEqual(actual.range[0]);
        expect(other).toBeLessThanOrEqual(actual.range[1]);
      }
      expect(actual.saturated).toBe(expected.quantile >= 0.9);
    });

    it.each(['individual', 'longitudinal'])('margin on the %s fit', (method) => {
      const { margin } = runWith(greekPair(), { rearrange: false, margin: { method, rate: 0.01 } }, ['margin']);
      expectClose(margin.lines[line], reference.margin[method][name], 1e-6);
    });
  });

  it.each(Object.keys(SETUPS))('longitudinal, %s', (setup) => {
    const results = runWith(greekPair(), { rearrange: false, model: SETUPS[setup] }, ['reserves', 'comparison']);
    expect(results.errors).toEqual([]);
    reference.longitudinal[setup].forEach(({ triangles, rmse, percentageTotal, ...fit }, q) => {
      NAMES.forEach((name, line) =>
        expectClose(results.reserves[line].longitudinal[q], { ...fit, ...triangles[name] }, 1e-6),
      );
      expectClose(results.comparison.all.longitudinal.criteria[q], { rmse, percentageTotal }, 1e-6);
    });
  });
});
