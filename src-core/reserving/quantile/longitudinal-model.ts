import { memoise } from '../../common/problems';
import { bandwidths } from '../../regression/longitudinal/bandwidths';
import { fitLongitudinalQuantile } from '../../regression/longitudinal/fit';
import { shared, type Analysis } from '../analysis';
import { poolOf } from './pool';
import { predictCells, type QuantileModel } from './prediction';
import { responseOf } from './response';
import { DEVELOPMENT, inOtherMoney, LEVEL, ORIGIN, stack } from './stack';

const modelOfPool = shared((analysis, pool: readonly number[]) => {
  const stacked = stack(analysis, pool);
  const smoothing = bandwidths(stacked.data);
  const fitAt = memoise((level: number) => fitLongitudinalQuantile(stacked.data, smoothing, level));
  return {
    ...stacked,
    pool,
    smoothing,
    fitAt,
    coefficientsAt: memoise((level: number) => fitAt(level).coefficients()),
  };
});

type PoolModel = ReturnType<typeof modelOfPool>;

/** The model of a line's pool, with the line's own place in it. */
export function pooledModel(analysis: Analysis, line: number): PoolModel & { own: PoolModel['lines'][number] } {
  const model = modelOfPool(analysis, poolOf(analysis, line));
  return { ...model, own: model.lines[model.pool.indexOf(line)] };
}

export const longitudinalModel: QuantileModel = (analysis, line, level) => {
  const { own, fitAt } = pooledModel(analysis, line);
  const fit = fitAt(level);
  const levelState = fit.state(LEVEL, own.level);
  return predictCells(analysis, line, level, responseOf(analysis, line, analysis.settings.exposure), {
    origin: (r) => (levelState === 'estimated' ? fit.state(ORIGIN, own.origin[r]) : levelState),
    development: (j) => fit.state(DEVELOPMENT, own.development[j]),
    predict: (r, j) =>
      inOtherMoney(
        analysis,
        fit.predict([own.level, own.origin[r], own.development[j]]),
        1 / analysis.conversions[line],
      ),
  });
};
