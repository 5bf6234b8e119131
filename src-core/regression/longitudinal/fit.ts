import { InputError } from '../../common/problems';
import { percent } from '../../common/words';
import { indices, largestMagnitude, sum } from '../../numerics/arrays';
import { normalQuantile } from '../../numerics/normal';
import { solveBounded } from '../two-way/bounded-programme';
import type { EffectState } from '../two-way/fit';
import type { Bandwidths } from './bandwidths';
import type { Design, PanelData } from './design';
import { Equations } from './equations';
import { solveCorrelated, solveIndependent, type Solution } from './newton';
import { standardise, standardiseAll, type Standardised } from './standardise';

export interface Coefficient {
  factor: number;
  level: number;
  estimate: number;
  standardError: number | null;
}

export interface LongitudinalFit {
  rho: number;
  iterations: number;
  state(factor: number, level: number): EffectState;
  /** The fit at one level of each factor; NaN where the data do not determine it. */
  predict(levels: readonly number[]): number;
  /** Base levels, and levels that depend on others, have none. */
  coefficients(): Coefficient[];
}

/**
 * Smoothed quantile regression on factors, with scores exchangeably correlated within clusters.
 * Levels whose effect has no finite solution are dropped and the rest fitted without them.
 */
export function fitLongitudinalQuantile(data: PanelData, smoothing: Bandwidths, level: number): LongitudinalFit {
  const dropped = data.factors.map(({ levels }) => new Uint8Array(levels));
  for (;;) {
    const whole = !data.y.includes(-Infinity) && dropped.every((flags) => !flags.includes(1));
    const standardised = whole
      ? standardiseAll(data, smoothing)
      : standardise(data, smoothing, dropUnbounded(data, dropped, level));
    const { design, residual, bandwidth, cluster } = standardised;
    const problem = { ...standardised, equations: new Equations(design, residual, bandwidth, cluster, level) };
    const start = new Float64Array(design.size);
    for (const column of design.columnOf[0]) if (column < design.size) start[column] = normalQuantile(level);
    const independent = solveIndependent(problem.equations, start);
    const solution = independent.converged ? solveCorrelated(problem.equations, independent.point) : independent;
    if (solution.converged) {
      const iterations = independent.iterations + solution.iterations;
      return describe(problem, { ...solution, iterations }, smoothing.scale, dropped);
    }
    if (!dropSunken(data, problem, solution, dropped)) {
      throw new InputError('not-converged', `the fit at ${percent(level)} did not converge`);
    }
  }
}

/** Flags the unbounded levels of every pair of factors, and returns the observations that are left. */
function dropUnbounded(data: PanelData, dropped: Uint8Array[], level: number): Int32Array {
  const { factors } = data;
  const pairs = indices(factors.length)
    .flatMap((b) => indices(b).map((a) => [a, b]))
    .reverse();
  for (;;) {
    const kept = Int32Array.from(data.y.keys()).filter((k) => factors.every((f, i) => !dropped[i][f.level[k]]));
    if (kept.every((k) => data.y[k] > -Infinity)) return kept;
    const y = Float64Array.from(kept, (k) => (data.y[k] > -Infinity ? 0 : -Infinity));
    const found = pairs.some(([a, b]) => {
      const rows = factors[a].levels;
      const [row, column] = [a, b].map((f) => kept.map((k) => factors[f].level[k]));
      const unbounded = solveBounded({ rows, columns: factors[b].levels, row, column, y }, level, true).dropped;
      unbounded.forEach((flag, v) => flag && (v < rows ? (dropped[a][v] = 1) : (dropped[b][v - rows] = 1)));
      return unbounded.includes(1);
    });
    if (!found) return kept;
  }
}

interface Problem extends Standardised {
  equations: Equations;
}

/** A fit this many scales below least squares, in an iteration that failed, is on its way to minus infinity. */
const SUNKEN = 50;

/**
 * Some effects are unbounded only across all the factors at once, or only under correlation. The
 * iteration then sinks their observations. Drops the levels with the largest share of sunken ones.
 */
function dropSunken(data: PanelData, { equations }: Problem, { point }: Solution, dropped: Uint8Array[]): boolean {
  const { design } = equations;
  const move = design.multiply(point.beta);
  const depth = Math.max(SUNKEN, 1e-3 * largestMagnitude(move));
  const shares = data.factors.map(({ levels, level }) => {
    const [all, sunken, censored] = [0, 1, 2].map(() => new Float64Array(levels));
    design.observations.forEach((k, i) => {
      all[level[k]]++;
      if (move[i] > -depth) return;
      sunken[level[k]]++;
      if (data.y[k] === -Infinity) censored[level[k]]++;
    });
    return sunken.map((n, l) => (censored[l] ? n / all[l] : 0));
  });
  const most = Math.max(...shares.map(largestMagnitude));
  if (most === 0) return false;
  const f = shares.findLastIndex((share) => share.includes(most));
  shares[f].forEach((share, l) => share === most && (dropped[f][l] = 1));
  return true;
}

function describe(problem: Problem, solution: Solution, scale: number, dropped: Uint8Array[]): LongitudinalFit {
  const { equations, origin, full, free } = problem;
  const { design } = equations;
  const beta = origin.map((value, i) => value + scale * solution.point.beta[i]);
  const evaluate = (on: Design, vector: Float64Array, levels: readonly number[]): number =>
    sum(levels.map((l, f) => (on.columnOf[f][l] < on.size ? vector[on.columnOf[f][l]] : 0)));
  return {
    rho: solution.rho,
    iterations: solution.iterations,
    state: (f, l) => (dropped[f][l] ? 'vanishing' : design.used[f][l] ? 'estimated' : 'empty'),
    predict: (levels) =>
      levels.every((l, f) => design.used[f][l]) && free.every((v) => Math.abs(evaluate(full, v, levels)) < 1e-6)
        ? evaluate(design, beta, levels)
        : NaN,
    coefficients: () => {
      const errors = equations.standardErrors(solution.point, solution.rho);
      return design.columnOf.flatMap((columns, factor) =>
        indices(columns.length)
          .filter((level) => columns[level] < design.size)
          .map((level) => {
            const error = scale * (errors?.[columns[level]] ?? NaN);
            return {
              factor,
              level,
              estimate: beta[columns[level]],
              standardError: Number.isFinite(error) ? error : null,
            };
          }),
      );
    },
  };
}
