import { memoise } from '../../common/problems';
import { fitTwoWayQuantile, type TwoWayFit } from '../../regression/two-way/fit';
import { futureOf, shared, type Analysis } from '../analysis';
import { sumFuture } from '../reserve';
import { predictCells, type Prediction } from './prediction';
import { responseOf, type Response } from './response';

/** The lowest and highest reserve among equally optimal fits; null where there is no bound. */
export type Range = [number | null, number | null];

export interface IndividualPrediction extends Prediction {
  objective: number;
  envelope: TwoWayFit['envelope'];
  range(): Range;
}

const modelOf = shared((analysis, line: number) => {
  const { origins, developments } = analysis.lines[line].triangle;
  const { exposure, individualExposure } = analysis.settings;
  const response = responseOf(analysis, line, individualExposure ? exposure : 'none');
  const data = {
    rows: origins.length,
    columns: developments.length,
    row: response.origin,
    column: response.development,
    y: response.y,
  };
  return memoise((level: number): IndividualPrediction => {
    const fit = fitTwoWayQuantile(data, level);
    const effects = { origin: fit.rowState, development: fit.columnState, predict: fit.predict };
    return {
      ...predictCells(analysis, line, level, response, effects),
      objective: fit.objective,
      envelope: fit.envelope,
      range: () => [
        extreme(analysis, line, response, fit, 'lowest'),
        extreme(analysis, line, response, fit, 'highest'),
      ],
    };
  });
});

export function individualModel(analysis: Analysis, line: number, level: number): IndividualPrediction {
  return modelOf(analysis, line)(level);
}

function extreme(
  analysis: Analysis,
  line: number,
  response: Response,
  fit: TwoWayFit,
  side: 'lowest' | 'highest',
): number | null {
  const { origin, development } = futureOf(analysis, line);
  const amounts = response.futureExposure.map((exposure, k) =>
    exposure > 0 && fit.rowState(origin[k]) === 'estimated' && fit.columnState(development[k]) === 'estimated'
      ? exposure * response.invert(fit[side](origin[k], development[k]))
      : 0,
  );
  const { total } = sumFuture(analysis, line, amounts);
  return Number.isFinite(total) ? total : null;
}
