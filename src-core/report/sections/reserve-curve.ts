import { attempt, InputError } from '../../common/problems';
import { estimatesOf, METHODS } from '../../reserving/methods';
import { individualModel } from '../../reserving/quantile/individual-model';
import { sumFuture } from '../../reserving/reserve';
import type { Results } from '../../valuation/run';
import type { Chart, Series } from '../model';
import { nameOf } from '../money';
import { methodsWithResults } from './reserves';

/** The total reserve against the level, for each method, with the band of equally optimal individual fits. */
export function reserveCurve(results: Results, line: number): Chart {
  const { analysis, project, reserves } = results;
  const { triangle } = analysis.lines[line];
  const { quantiles } = project.settings;
  const range: [number, number] = [Math.min(0.5, Math.floor(10 * quantiles[0]) / 10), 1];
  const series: Series[] = [];

  if (reserves[line].individual) {
    // The band changes in steps between the levels asked for, so a small triangle is worth a finer grid.
    const step = triangle.origins.length * triangle.developments.length <= 500 ? 0.025 : 1;
    const grid = Array.from({ length: Math.round((1 - range[0]) / step) }, (_, i) =>
      Number((range[0] + i * step).toFixed(3)),
    );
    const fits = [...new Set([...grid, ...quantiles])]
      .filter((level) => level > 0)
      .sort((a, b) => a - b)
      .flatMap((level) => {
        const fit = attempt(() => individualModel(analysis, line, level));
        if (fit instanceof InputError) return [];
        const [low, high] = fit.range();
        const own = sumFuture(analysis, line, fit.future).total;
        return [[level, low ?? own, high ?? own]];
      });
    series.push({ name: 'Equally optimal fits', type: 'band', colour: METHODS.individual.colour, data: fits });
  }
  for (const id of methodsWithResults(results, [line])) {
    const { label: name, colour } = METHODS[id];
    const estimates = estimatesOf(reserves[line], id);
    const levels = estimates.flatMap(({ quantile, total }) => (quantile === undefined ? [] : [[quantile, total]]));
    series.push(
      levels.length
        ? { name, colour, type: 'line', data: levels }
        : { name, colour, type: 'dashes', data: range.map((x) => [x, estimates[0].total]) },
    );
  }
  return {
    kind: 'chart',
    title: `${nameOf(results, line)}: reserve against level`,
    x: { label: 'Level', format: 'level', range },
    y: { label: 'Reserve', format: 'amount' },
    series,
    notes:
      reserves[line].individual && project.settings.rearrange
        ? ['The band is that of each fit before rearrangement, so a sorted figure can lie outside it.']
        : [],
  };
}
