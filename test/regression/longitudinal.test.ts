import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { normalCdf, normalDensity } from '../../src-core/numerics/normal';
import { expectClose } from '../support/assertions';
import { greekPair } from '../support/data';
import { runWith } from '../support/run';

/** The specification's formulas with dense matrices and each V inverted outright, at given coefficients. */
function dense(triangles, { level, cluster, exposure }, q, coefficients) {
  const terms = [...new Set(coefficients.map(({ term }) => term))];
  const beta = Matrix.columnVector(terms.map((term) => coefficients.find((c) => c.term === term).estimate));
  const cells = triangles.flatMap((t, i) =>
    t.values.flatMap((row, r) =>
      row.map((amount, j) => {
        const own = [
          `Level of ${level === 'own' ? t.name : 'all triangles'}`,
          `Origin ${t.origins[r]}`,
          `Development ${j + 1}`,
        ];
        const volume = { none: 1, premium: t.premiums[r], counts: t.counts.values[r][j] }[exposure];
        return {
          x: terms.map((term) => Number(own.includes(term))),
          y: Math.log(amount / volume),
          cluster: { calendar: r + j, origin: r, triangle: i }[cluster],
        };
      }),
    ),
  );
  const positive = cells.filter(({ y }) => Number.isFinite(y));
  const X = new Matrix(positive.map(({ x }) => x));
  const hat = X.mmul(inverse(X.transpose().mmul(X))).mmul(X.transpose());
  const fitted = hat.mmul(Matrix.columnVector(positive.map(({ y }) => y)));
  const sizes = positive
    .map(({ y }, k) => Math.abs(y - fitted.get(k, 0)) / Math.sqrt(1 - hat.get(k, k)))
    .sort((a, b) => a - b);
  const scale = (1.4826 * (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1])) / 2;
  cells.forEach((cell) => Object.assign(cell, { score: q - 1, slope: 0 }));
  positive.forEach((cell, k) => {
    const s = scale * Math.sqrt((Math.PI * hat.get(k, k)) / 2);
    const e = cell.y - Matrix.rowVector(cell.x).mmul(beta).get(0, 0);
    Object.assign(cell, { score: q - 1 + normalCdf(e / s), slope: normalDensity(e / s) / s });
  });

  const total = (items, value) => items.reduce((sum, item) => sum + value(item), 0);
  const clusters = [...new Set(cells.map((c) => c.cluster))].map((id) => cells.filter((c) => c.cluster === id));
  const z = (cell) => cell.score - total(cells, (c) => c.score) / cells.length;
  const products = total(clusters, (members) => total(members, z) ** 2 - total(members, (c) => z(c) ** 2));
  const rho = Math.max(
    0,
    products / total(clusters, ({ length: n }) => n * (n - 1)) / (total(cells, (c) => z(c) ** 2) / cells.length),
  );

  const [U, D, M] = [1, terms.length, terms.length].map((columns) => Matrix.zeros(terms.length, columns));
  for (const members of clusters) {
    const n = members.length;
    const Xi = new Matrix(members.map(({ x }) => x));
    const weighted = Xi.transpose().mmul(
      inverse(
        Matrix.eye(n)
          .mul(1 - rho)
          .add(rho)
          .mul(q * (1 - q)),
      ),
    );
    U.add(weighted.mmul(Matrix.columnVector(members.map((c) => c.score))));
    D.add(weighted.mmul(Matrix.diag(members.map((c) => c.slope))).mmul(Xi));
    M.add(weighted.mmul(Xi));
  }
  const covariance = inverse(D).mmul(M).mmul(inverse(D).transpose());
  return {
    scale,
    rho,
    residual: U.abs().max(),
    errors: Object.fromEntries(terms.map((term, k) => [term, Math.sqrt(covariance.get(k, k))])),
  };
}

const setups = ['own', 'shared'].flatMap((level) =>
  ['calendar', 'origin', 'triangle'].flatMap((cluster) =>
    ['none', 'premium', 'counts'].map((exposure) => ({ level, cluster, exposure })),
  ),
);

describe('longitudinal quantile regression against dense algebra', () => {
  it.each(setups)('solves the equations and has their covariance: $level, $cluster, $exposure', (model) => {
    const triangles = greekPair();
    triangles[1].values[2][3] = 0;
    triangles[0].values[4][1] = -500;
    const { reserves, errors } = runWith(triangles, { methods: ['longitudinal'], quantiles: [0.5, 0.9], model });
    expect(errors).toEqual([]);
    reserves[0].longitudinal.forEach((fit, q) => {
      const coefficients = reserves.flatMap((line) => line.longitudinal[q].coefficients);
      const expected = dense(triangles, model, fit.quantile, coefficients);
      expect(expected.residual).toBeLessThan(1e-7);
      expectClose(fit, { scale: expected.scale, rho: expected.rho }, 1e-7);
      expectClose(Object.fromEntries(coefficients.map((c) => [c.term, c.standardError])), expected.errors, 1e-6);
    });
  });
});
