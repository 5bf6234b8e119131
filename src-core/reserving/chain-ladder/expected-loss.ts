import { InputError } from '../../common/problems';
import { figure } from '../../common/words';
import { sum } from '../../numerics/arrays';
import { futureOf, type Analysis } from '../analysis';
import type { Reserve } from '../method';
import { sumFuture } from '../reserve';
import { chainLadderOf } from './model';
import { undefinedFactor } from './projection';

export interface ExpectedLossResult extends Reserve {
  /** By origin: the a priori loss ratio, and the factor to ultimate. */
  lossRatios: number[];
  toUltimate: number[];
}

export interface Pattern {
  premiums: number[];
  toDate: number[];
  /** By origin: the share of its ultimate that has emerged. */
  emerged: number[];
}

/**
 * Bornhuetter-Ferguson, Benktander and Cape Cod: ultimate = to date + (1 - emerged) x prior, where the prior starts
 * as loss ratio x premium and each further iteration replaces it with the ultimate just found.
 */
export function expectedLoss(
  analysis: Analysis,
  line: number,
  lossRatiosFrom: (pattern: Pattern) => number[],
  iterations: number,
): ExpectedLossResult {
  const { triangle, figures } = analysis.lines[line];
  const { factors, tail, toDate, last } = chainLadderOf(analysis, line);
  const premiums = triangle.origins.map((origin, r) => {
    const premium = figures.premiums?.[r];
    if (premium != null && premium >= 0) return premium;
    throw new InputError(
      'no-premium',
      figures.premiums
        ? `the premium of origin ${origin} is ${premium == null ? 'missing' : figure(premium)}`
        : 'it needs a premium for each origin (--premiums)',
    );
  });
  const share = new Array<number>(factors.length + 1).fill(1 / tail);
  for (let step = factors.length - 1; step >= Math.min(...last); step--) {
    const factor = factors[step];
    if (factor === null)
      throw undefinedFactor(
        triangle,
        last.findIndex((j) => j <= step),
        step,
      );
    if (factor <= 0)
      throw new InputError(
        'bad-pattern',
        `the factor from development ${triangle.developments[step]} is not positive, so there is no pattern to follow`,
      );
    share[step] = share[step + 1] / factor;
  }
  const emerged = last.map((j) => share[j]);
  const lossRatios = lossRatiosFrom({ premiums, toDate, emerged });
  const priors = premiums.map((premium, r) => {
    let prior = lossRatios[r] * premium;
    for (let i = 1; i < iterations; i++) prior = toDate[r] + (1 - emerged[r]) * prior;
    return prior;
  });
  const { origin, development } = futureOf(analysis, line);
  const future = Float64Array.from(origin, (r, k) => priors[r] * (share[development[k]] - share[development[k] - 1]));
  return {
    ...sumFuture(
      analysis,
      line,
      future,
      priors.map((prior) => prior * (1 - 1 / tail)),
    ),
    lossRatios,
    toUltimate: emerged.map((part) => 1 / part),
  };
}

export function givenLossRatio(analysis: Analysis, line: number): (pattern: Pattern) => number[] {
  const { lossRatio } = analysis.lines[line];
  if (lossRatio === null) throw new InputError('no-loss-ratio', 'it needs an expected loss ratio (--loss-ratio)');
  return ({ premiums }) => premiums.map(() => lossRatio);
}

/** Claims to date over the premium used up, with origins weighted down by `decay` for each period of distance. */
export function capeCodLossRatios({ premiums, toDate, emerged }: Pattern, decay: number): number[] {
  return premiums.map((_, i) => {
    const usedUp = sum(premiums.map((premium, j) => decay ** Math.abs(i - j) * premium * emerged[j]));
    if (usedUp <= 0) throw new InputError('no-premium', 'the premiums are all 0');
    return sum(toDate.map((amount, j) => decay ** Math.abs(i - j) * amount)) / usedUp;
  });
}
