import {
  calendarYearTest,
  factorCorrelationTest,
  mackResiduals,
  type MackTest,
  type Residual,
} from '../../reserving/mack/diagnostics';
import { QUANTILE_METHOD_IDS, QUANTILE_MODELS, type QuantileMethodId } from '../../reserving/quantile/models';
import { responseOf } from '../../reserving/quantile/response';
import { cellTimes, valuationTime } from '../../triangle/calendar';
import type { Triangle } from '../../triangle/triangle';
import type { Results } from '../run';
import { outcomeOf, type Outcome } from './outcome';

/** Gives a cell's diagonal, in periods from the latest. */
function diagonalsOf(triangle: Triangle): (origin: number, development: number) => number {
  const [time, now] = [cellTimes(triangle), valuationTime(triangle)];
  return (origin, development) => (time(origin, development) - now) / triangle.developmentGrain;
}

export function mackTests(
  { analysis }: Results,
  line: number,
): Record<'calendarYear' | 'correlation', Outcome<MackTest>> {
  return {
    calendarYear: outcomeOf(() => calendarYearTest(analysis, line)),
    correlation: outcomeOf(() => factorCorrelationTest(analysis, line)),
  };
}

export interface MackResidual extends Residual {
  diagonal: number;
}

export function placedMackResiduals({ analysis, reserves }: Results, line: number): MackResidual[] | undefined {
  if (!reserves[line].mack) return undefined;
  const diagonal = diagonalsOf(analysis.lines[line].triangle);
  return mackResiduals(analysis, line).map((one) => ({ ...one, diagonal: diagonal(one.origin, one.step + 1) }));
}

/** By step: the product of its factor and all later ones. */
export const mackToUltimate = ({ reserves }: Results, line: number): number[] | undefined =>
  reserves[line].mack?.steps.map((_, k, steps) => steps.slice(k).reduce((product, { factor }) => product * factor, 1));

export interface QuantileResiduals {
  level: number;
  /** Each list has an entry for every observed cell. */
  developments: number[];
  diagonals: number[];
  /** log(observed / fitted) on the log scale, where a cell at or below 0 has none; else their difference per exposure. */
  fits: { method: QuantileMethodId; residuals: number[] }[];
}

export function quantileResiduals(
  { analysis, reserves }: Results,
  line: number,
  level: number,
): QuantileResiduals | undefined {
  const methods = QUANTILE_METHOD_IDS.filter((id) => reserves[line][id]);
  if (methods.length === 0) return undefined;
  const { origin, development, amount, exposure } = responseOf(analysis, line, analysis.settings.exposure);
  const diagonal = diagonalsOf(analysis.lines[line].triangle);
  return {
    level,
    developments: [...development],
    diagonals: Array.from(origin, (r, k) => diagonal(r, development[k])),
    fits: methods.map((method) => {
      const { fitted } = QUANTILE_MODELS[method](analysis, line, level);
      const residuals = Array.from(amount, (value, k) => {
        const fit = fitted(origin[k], development[k]);
        return analysis.settings.scale === 'log' ? Math.log(value / fit) : (value - fit) / exposure[k];
      });
      return { method, residuals };
    }),
  };
}
