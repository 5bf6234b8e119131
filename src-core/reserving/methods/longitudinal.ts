import { list } from '../../common/words';
import { shared } from '../analysis';
import type { Method } from '../method';
import { longitudinalFitOf, longitudinalModel, stackOf } from '../quantile/longitudinal-model';
import { quantileReserves, SUM_OF_CELL_QUANTILES, type QuantileReserve } from '../quantile/reserves';
import { LEVEL } from '../quantile/stack';

export interface NamedCoefficient {
  term: string;
  estimate: number;
  standardError: number | null;
}

export interface LongitudinalResult extends QuantileReserve {
  rho: number;
  /** The robust residual scale behind the bandwidths. */
  scale: number;
  iterations: number;
  /** This triangle's level, then the shared effects, each measured from the first period fitted. */
  coefficients: NamedCoefficient[];
}

const FACTOR_NAMES = ['Level', 'Origin', 'Development'];

/** A standard error of this many residual scales marks an effect that the equations hardly pin down. */
const LOOSE = 100;

const coefficientsOf = shared((analysis, level: number) => longitudinalFitOf(analysis, level).coefficients());

export const longitudinal: Method<LongitudinalResult[]> = {
  label: 'Longitudinal',
  colour: '#d9620a',
  meaning: SUM_OF_CELL_QUANTILES,
  run(context) {
    const { analysis, line, warn } = context;
    const { smoothing, names, lines } = stackOf(analysis);
    if (smoothing.scaleFrom !== 'median') {
      warn({
        code: 'zero-scale',
        message:
          smoothing.scaleFrom === 'mean'
            ? 'Over half of the least-squares residuals are 0, so the bandwidths rest on their mean size instead of their median.'
            : 'Least squares fits every cell exactly, so the data show no spread and every level gives the same fit.',
      });
    }
    const { level, exposure, scale } = analysis.settings;
    if (exposure === 'none' && (level === 'shared' || scale === 'identity')) {
      warn({
        code: 'no-common-measure',
        message: `With ${level === 'shared' ? 'a shared level' : 'the identity scale'} and no exposure the triangles share effects in money, which suits only triangles of like size.`,
      });
    }
    return quantileReserves(longitudinalModel, context).map((reserve) => {
      const { rho, iterations } = longitudinalFitOf(analysis, reserve.quantile);
      const coefficients = coefficientsOf(analysis, reserve.quantile)
        .filter((c) => c.factor !== LEVEL || c.level === lines[line].level)
        .map(({ factor, level, estimate, standardError }) => ({
          term: `${FACTOR_NAMES[factor]} ${factor === LEVEL ? 'of ' : ''}${names[factor][level]}`,
          estimate,
          standardError,
        }));
      const loose = coefficients.filter(
        ({ standardError }) => standardError === null || standardError > LOOSE * smoothing.scale,
      );
      if (loose.length) {
        warn({
          code: 'weakly-determined',
          quantile: reserve.quantile,
          message: `The cells behind ${list(
            loose.map(({ term }) => term),
            4,
          )} all lie far from the fit, so a wide range of values fits them almost equally well.`,
        });
      }
      return { ...reserve, rho, scale: smoothing.scale, iterations, coefficients };
    });
  },
  estimates: (results) => results,
};
