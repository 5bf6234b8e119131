import fc from 'fast-check';
import { makeTriangle } from './triangle';

export const anyLevel = fc.oneof(
  fc.constantFrom(0.25, 0.5, 0.6, 0.75, 0.9, 0.995),
  fc.integer({ min: 1, max: 999 }).map((n) => n / 1000),
);

/** Rows of a triangle or trapezoid, each cell drawn from `cell`. */
export function anyRows(cell, { most = 8, least = 3 } = {}) {
  return fc
    .tuple(fc.integer({ min: least, max: most }), fc.integer({ min: least, max: most }))
    .chain(([origins, width]) => {
      const diagonal = Math.max(origins, width);
      const lengths = Array.from({ length: origins }, (_, r) => Math.min(width, diagonal - r));
      return fc.tuple(...lengths.map((length) => fc.array(cell, { minLength: length, maxLength: length })));
    });
}

/** Few distinct values make ties, and so degenerate programmes. */
export const positiveCell = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 100_000 }));
export const roughCell = fc.oneof(
  { arbitrary: positiveCell, weight: 5 },
  fc.integer({ min: -50, max: 0 }),
  fc.constant(0),
);

/** A seeded stream of uniform numbers in (0, 1). */
export function uniforms(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    mixed ^= mixed >>> 13;
    return ((mixed >>> 0) + 0.5) / 2 ** 32;
  };
}

export const normals = (uniform) => () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** An n x n triangle of lognormal increments that rise and then decay. */
export function lognormalTriangle(n, seed, details = {}) {
  const normal = normals(uniforms(seed));
  const rows = Array.from({ length: n }, (_, r) =>
    Array.from({ length: n - r }, (_, j) =>
      Math.round(1e5 * (1 + r / n) * (1 + (10 * j) / n) * Math.exp((-6 * j) / n + 0.35 * normal())),
    ),
  );
  return makeTriangle(`line ${seed}`, 'incremental', rows, details);
}
