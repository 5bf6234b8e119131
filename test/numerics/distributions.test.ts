import { describe, expect, it } from 'vitest';
import { sampled } from '../../src-core/numerics/distribution';
import { normalQuantile, quickNormalQuantile } from '../../src-core/numerics/normal';
import { poissonQuantile, Random } from '../../src-core/numerics/random';
import { gammaQuantile, gammaTails, logGamma, studentTwoSided } from '../../src-core/numerics/special';
import { expectClose } from '../support/assertions';
import { hasQuantreg as hasR, runR } from '../support/r';

const LEVELS = [1e-8, 0.001, 0.02, 0.3, 0.5, 0.9, 0.995, 1 - 1e-8];
const SHAPES = [0.05, 0.7, 1, 4.5, 30, 1000, 1e6];
const inR = (expression, ...columns) =>
  runR(
    `f <- function(a, b) ${expression}; for (b in c(${columns[1]})) cat(sprintf("%.17g", f(c(${columns[0]}), b)), "\\n")`,
  );

describe.skipIf(!hasR)('against R', () => {
  it('log gamma', () => expectClose([SHAPES.map(logGamma)], inR('lgamma(a)', SHAPES, [0]), 1e-13, 1e-13));

  it('the gamma distribution, up to huge shapes', () => {
    const quantiles = inR('qgamma(a, b)', LEVELS, SHAPES);
    expectClose(
      SHAPES.map((shape) => LEVELS.map((p) => gammaQuantile(p, shape))),
      quantiles,
      1e-8,
      0,
    );
    expectClose(
      SHAPES.map((shape, i) => quantiles[i].map((x) => gammaTails(x, shape)[0])),
      SHAPES.map(() => LEVELS),
      1e-8,
      0,
    );
  });

  it("Student's t", () => {
    const [values, degrees] = [
      [0, 0.3, 2, 15],
      [1, 2, 7, 4000],
    ];
    expectClose(
      degrees.map((n) => values.map((t) => studentTwoSided(t, n))),
      inR('2 * pt(-a, b)', values, degrees),
      1e-9,
      0,
    );
  });

  it('Poisson quantiles', () => {
    const [levels, means] = [LEVELS.slice(1, -1), [0.01, 0.9, 12, 39, 41, 500, 1e5]];
    expect(means.map((mean) => levels.map((p) => poissonQuantile(p, mean)))).toEqual(
      inR('abs(qpois(a, b))', levels, means),
    );
  });
});

it('the quick normal quantile has nine digits', () =>
  expectClose(LEVELS.map(quickNormalQuantile), LEVELS.map(normalQuantile), 2e-9, 1e-12));

it.each([0.2, 1, 25])('gamma draws of shape %s have its quantiles', (shape) => {
  const random = new Random(5);
  const { cdf } = sampled(Float64Array.from({ length: 200_000 }, () => random.gamma(shape)));
  for (const p of [0.05, 0.5, 0.995])
    expectClose(cdf(gammaQuantile(p, shape)), p, 0, 4 * Math.sqrt((p * (1 - p)) / 200_000));
});

it('a stream is the same drawn singly or in bulk', () => {
  const [single, bulk] = [new Random(9, 2), new Float64Array(50)];
  new Random(9, 2).fill(bulk);
  expect([...bulk]).toEqual(Array.from(bulk, () => single.uniform()));
});
