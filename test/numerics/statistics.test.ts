import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../src-core/numerics/random';
import { gammaTails } from '../../src-core/numerics/special';
import { sampleQuantiles, sortedQuantile } from '../../src-core/numerics/statistics';

it('selects the quantiles that sorting gives', () => {
  const levels = fc.array(fc.double({ min: 0, max: 1, noNaN: true }));
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -5, max: 50 }), { minLength: 1, size: 'large' }),
      levels,
      (values, asked) => {
        const sorted = values.toSorted((a, b) => a - b);
        expect(sampleQuantiles(values, asked)).toEqual(asked.map((p) => sortedQuantile(sorted, p)));
      },
    ),
  );
});

it.each([0.05, 0.7, 1, 2.5, 400])('draws batches from the gamma law of shape %d', (shape) => {
  const [n, random] = [50_000, new Random(3)];
  const [draws, drivers] = [new Float64Array(n).fill(shape), new Float64Array(n)];
  random.fill(drivers);
  random.gammas(draws, drivers, new Float64Array(2 * n));
  const distance = draws
    .sort()
    .reduce((most, x, i) => Math.max(most, Math.abs(gammaTails(x, shape)[0] - (i + 0.5) / n)), 0);
  // Kolmogorov's 1% point.
  expect(distance).toBeLessThan(1.63 / Math.sqrt(n));
});
