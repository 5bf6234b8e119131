import { bandwidths } from '../../regression/longitudinal/bandwidths';
import { fitLongitudinalQuantile } from '../../regression/longitudinal/fit';
import { perAnalysis, shared } from '../analysis';
import { predictCells, type QuantileModel } from './prediction';
import { responseOf } from './response';
import { DEVELOPMENT, LEVEL, ORIGIN, stack } from './stack';

export const stackOf = perAnalysis((analysis) => {
  const stacked = stack(analysis);
  return { ...stacked, smoothing: bandwidths(stacked.data) };
});

export const longitudinalFitOf = shared((analysis, level: number) => {
  const { data, smoothing } = stackOf(analysis);
  return fitLongitudinalQuantile(data, smoothing, level);
});

export const longitudinalModel: QuantileModel = (analysis, line, level) => {
  const own = stackOf(analysis).lines[line];
  const fit = longitudinalFitOf(analysis, level);
  const levelState = fit.state(LEVEL, own.level);
  return predictCells(analysis, line, level, responseOf(analysis, line, analysis.settings.exposure), {
    origin: (r) => (levelState === 'estimated' ? fit.state(ORIGIN, own.origin[r]) : levelState),
    development: (j) => fit.state(DEVELOPMENT, own.development[j]),
    predict: (r, j) => fit.predict([own.level, own.origin[r], own.development[j]]),
  });
};
