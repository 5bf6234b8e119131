// Regressions on categorical factors. Observations with the same design row form a class, and most work is done on class sums.
import { InputError } from '../../common/problems';
import { invertSemiDefinite, solveSymmetric } from '../../numerics/dense';

/** The columns in which a design row has a 1. Column 0 is the intercept. */
export type Row = readonly number[];

export interface Design {
  parameters: number;
  rows: readonly Row[];
}

/** Observations in class order: those of class h are at start[h] to start[h + 1] - 1. */
export interface Grouped {
  start: Int32Array;
  values: Float64Array;
}

export interface Estimates {
  coefficients: Float64Array;
  standardErrors: number[];
}

export function linear(row: Row, coefficients: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < row.length; k++) total += coefficients[row[k]];
  return total;
}

/** X'v, for one value a class. */
export function gather({ parameters, rows }: Design, values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(parameters);
  for (let h = 0; h < rows.length; h++) for (const column of rows[h]) result[column] += values[h];
  return result;
}

/** X'WX, for one weight a class. */
export function crossProduct({ parameters: m, rows }: Design, weights: ArrayLike<number>): Float64Array {
  const result = new Float64Array(m * m);
  for (let h = 0; h < rows.length; h++) {
    const row = rows[h];
    const weight = weights[h];
    for (let a = 0; a < row.length; a++) for (let b = 0; b < row.length; b++) result[row[a] * m + row[b]] += weight;
  }
  return result;
}

export const sizesOf = ({ start }: Grouped): Float64Array =>
  Float64Array.from(start.subarray(1), (end, h) => end - start[h]);

export function sumsOf(
  { start, values }: Grouped,
  term: (value: number, h: number) => number = (value) => value,
): Float64Array {
  const sums = new Float64Array(start.length - 1);
  for (let h = 0; h < sums.length; h++) for (let i = start[h]; i < start[h + 1]; i++) sums[h] += term(values[i], h);
  return sums;
}

export function notConverged(model: string): InputError {
  return new InputError('not-converged', `the ${model} did not converge; merge levels that have few claims`);
}

/** Solves X'WX b = X'v. */
export function leastSquares(
  design: Design,
  weights: ArrayLike<number>,
  values: ArrayLike<number>,
  model: string,
): Float64Array {
  const solution = gather(design, values);
  if (!solveSymmetric(crossProduct(design, weights), solution)) throw notConverged(model);
  return solution;
}

/** The inverse of a symmetric matrix, or undefined if it is singular. It is scaled first, so that units do not matter. */
function inverseOf(matrix: Float64Array): Float64Array | undefined {
  const n = Math.sqrt(matrix.length);
  const scale = (k: number): number => 1 / Math.sqrt(matrix[Math.floor(k / n) * (n + 1)] * matrix[(k % n) * (n + 1)]);
  const scaled = matrix.map((value, k) => value * scale(k));
  return invertSemiDefinite(scaled, n, 1e-12).length ? undefined : scaled.map((value, k) => value * scale(k));
}

/** B^-1 M B^-1, or B^-1 alone with no M. Undefined if B is singular. */
export function covarianceOf(bread: Float64Array, meat?: Float64Array): Float64Array | undefined {
  const inverse = inverseOf(bread);
  const n = Math.sqrt(bread.length);
  const times = (a: Float64Array, b: Float64Array): Float64Array =>
    a.map((_, at) => {
      let total = 0;
      for (let k = 0; k < n; k++) total += a[at - (at % n) + k] * b[k * n + (at % n)];
      return total;
    });
  return inverse && meat ? times(times(inverse, meat), inverse) : inverse;
}

/** Empty where there is no covariance. */
export function standardErrorsOf(covariance: Float64Array | undefined, scale = 1): number[] {
  const n = Math.sqrt(covariance?.length ?? 0);
  return Array.from({ length: n }, (_, k) => Math.sqrt(scale * Math.max(0, covariance?.[k * n + k] ?? 0)));
}
