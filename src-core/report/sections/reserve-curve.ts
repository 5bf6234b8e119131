import { estimatesOf, METHODS } from '../../reserving/methods';
import type { Results } from '../../valuation/run';
import type { Chart, Series } from '../model';
import { nameOf } from '../money';
import { methodsWithResults } from './reserves';

/** The total reserve against the level, for each method, with the band of equally optimal individual fits. */
export function reserveCurve(results: Results, line: number): Chart {
  const { project, reserves, curves } = results;
  const range: [number, number] = [Math.min(0.5, Math.floor(10 * project.settings.quantiles[0]) / 10), 1];
  const curve = curves?.[line].filter(({ quantile }) => quantile >= range[0]) ?? [];
  const series: Series[] = [];

  if (curve.length) {
    const data = curve.map(({ quantile, total, range: [low, high] }) => [quantile, low ?? total, high ?? total]);
    series.push({ name: 'Equally optimal fits', type: 'band', colour: METHODS.individual.colour, data });
  }
  for (const id of methodsWithResults(results, [line])) {
    const { label: name, colour } = METHODS[id];
    const estimates = id === 'individual' && curve.length ? curve : estimatesOf(reserves[line], id);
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
    notes: curve.some((point) => point.range.includes(null))
      ? ['Where the band has no bound, it is drawn to the curve.']
      : [],
  };
}
