import { indices, sum } from '../numerics/arrays';
import type { Project } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import { estimatesOf, METHOD_IDS, METHODS, type MethodId, type MethodResults } from '../reserving/methods';
import { stackingObstacle } from '../reserving/quantile/stack';
import { negativeDependence } from '../reserving/simulation/simulation';
import type { RunLog } from './log';
import type { Settings } from './settings';

/** The methods that will run, in the order in which tables show them. */
export function methodsOf({ lines, settings: { methods } }: Project): MethodId[] {
  if (methods) return METHOD_IDS.filter((id) => methods.includes(id));
  const stackable = !stackingObstacle(lines.map(({ triangle }) => triangle));
  return stackable ? ['chain-ladder', 'individual', 'longitudinal'] : ['chain-ladder', 'individual'];
}

export function runReserves(
  analysis: Analysis,
  methods: readonly MethodId[],
  settings: Settings,
  log: RunLog,
): MethodResults[] {
  const { quantiles, rearrange } = settings;
  const triangles = analysis.lines.map(({ triangle }) => triangle);
  const obstacle = triangles.length > 1 && settings.methods === null && stackingObstacle(triangles);
  if (obstacle) log.warnings.push({ code: 'cannot-stack', message: `The longitudinal fit is left out: ${obstacle}.` });

  return triangles.map((triangle, line) => {
    const results: MethodResults = {};
    const runOne = <Id extends MethodId>(id: Id): void => {
      const method = METHODS[id];
      const result = log.guard({ triangle, method: id, label: method.label }, (warn) =>
        method.run({ analysis, line, quantiles, rearrange, warn }),
      );
      if (result !== undefined) results[id] = result;
    };
    methods.forEach(runOne);
    return results;
  });
}

/** All lines together under one method. */
export interface PortfolioTotal {
  mean?: number;
  sd?: number;
  /** `diversification` is the sum of the lines' quantiles less the portfolio's. */
  quantiles: { quantile: number; total: number; diversification?: number }[];
}

export type PortfolioReserves = Partial<Record<MethodId, PortfolioTotal>>;

/** For the methods that have a result on every line. */
export function runPortfolio(
  analysis: Analysis,
  methods: readonly MethodId[],
  reserves: readonly MethodResults[],
  log: RunLog,
): PortfolioReserves {
  const totals = methods
    .filter((id) => reserves.every((line) => line[id]))
    .map((id) => {
      const estimates = reserves.map((line) => estimatesOf(line, id));
      const added = estimates[0].map(({ quantile }, i) => ({
        quantile,
        total: sum(estimates.map((own) => own[i].total)),
      }));
      const levels = added.flatMap(({ quantile, total }) => (quantile === undefined ? [] : [{ quantile, total }]));
      const total = log.guard(
        { method: id, label: `${METHODS[id].label} for all triangles` },
        (warn): PortfolioTotal => {
          const whole = METHODS[id].distribution?.(analysis, indices(reserves.length));
          if (!whole) return { mean: added.find(({ quantile }) => quantile === undefined)?.total, quantiles: levels };
          negativeDependence(
            whole.sd,
            reserves.map((_, line) => METHODS[id].distribution?.(analysis, [line]).sd ?? 0),
          ).forEach(warn);
          return {
            mean: whole.mean,
            sd: whole.sd,
            quantiles: levels.map(({ quantile, total: sumOfLines }) => ({
              quantile,
              total: whole.quantile(quantile),
              diversification: sumOfLines - whole.quantile(quantile),
            })),
          };
        },
      );
      return [id, total] as const;
    });
  return Object.fromEntries(totals.filter(([, total]) => total));
}
