import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toFraction } from '../../src-core/numerics/fraction';
import { normalCdf, normalDensity, normalQuantile } from '../../src-core/numerics/normal';
import { normalLaws } from '../../src-core/numerics/normal-table';
import { expectClose } from '../support/assertions';

it("the normal distribution function has the values of R's pnorm, far into the tail", () => {
  expectClose(
    [-37, -20, -8, -5, -2.6, -2.4, -1, 0.3, 3].map((x) => normalCdf(x)),
    [
      5.725571222524577e-300, 2.7536241186062337e-89, 6.220960574271785e-16, 2.866515718791939e-7, 4.661188023718748e-3,
      8.197535924596135e-3, 0.15865525393145705, 0.6179114221889527, 0.9986501019683699,
    ],
    1e-13,
    0,
  );
});

it("the normal quantile has the values of R's qnorm", () => {
  expectClose(
    [1e-12, 0.005, 0.3, 0.75, 0.995].map(normalQuantile),
    [-7.034483825301132, -2.5758293035489, -0.5244005127080407, 0.6744897501960817, 2.5758293035489],
    1e-13,
    0,
  );
});

it('a level is recovered as its exact fraction', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9999 }), fc.constantFrom(10_000, 30_000, 1_000_000), (n, d) => {
      const { numerator, denominator } = toFraction(n / d);
      expect(numerator * d).toBe(n * denominator);
    }),
    { numRuns: 1000 },
  );
});

it('gives many normal laws at once, as it gives them one by one', () => {
  const z = Float64Array.from({ length: 5001 }, (_, i) => (i - 2500) / 247);
  const [cdf, density] = [z.slice(), z.slice()];
  normalLaws(cdf, density);
  expectClose(
    [...cdf],
    [...z].map((x) => normalCdf(x)),
    0,
    2e-15,
  );
  expectClose([...density], [...z].map(normalDensity), 0, 2e-15);
});
