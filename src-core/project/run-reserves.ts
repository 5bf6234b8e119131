import type { Analysis } from '../reserving/analysis';
import { METHOD_IDS, METHODS, type MethodId, type MethodResults } from '../reserving/methods';
import { stackingObstacle } from '../reserving/quantile/stack';
import type { RunLog } from './log';
import type { Project } from './project';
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
