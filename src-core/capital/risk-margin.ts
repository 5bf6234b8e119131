import { InputError } from '../common/problems';
import { sum } from '../numerics/arrays';
import type { Discount } from './discounting';
import { weightAt, type Rules } from './regimes';
import type { CapitalSettings } from './settings';

export interface MarginYear {
  /** The taper; with the duration simplification, the tapered duration. */
  weight: number;
  discountFactor: number;
  /** The cost of holding that year's SCR, paid at the end of the year. */
  cost: number;
  presentValue: number;
}

export interface CostOfCapital {
  scr: number[];
  years: MarginYear[];
  riskMargin: number;
}

/** RM = CoC x sum over t >= 0 of w(t) SCR(t) / (1 + r(t + 1))^(t + 1): Delegated Regulation (EU) 2015/35, Article 37. */
export function riskMargin(
  scr: number[],
  rules: Rules,
  discount: Discount,
  weightOf = (t: number): number => weightAt(rules, t),
): CostOfCapital {
  const years = scr.map((capital, t) => {
    const [weight, discountFactor] = [weightOf(t), discount(t + 1)];
    const cost = rules.costOfCapital * weight * capital;
    return { weight, discountFactor, cost, presentValue: cost * discountFactor };
  });
  return { scr, years, riskMargin: sum(years.map((year) => year.presentValue)) };
}

/** Today's amount, run off in step with the best estimate. */
export function inProportion(amount: number, bestEstimates: readonly number[]): number[] {
  if (amount !== 0 && !(bestEstimates[0] > 0))
    throw new InputError(
      'negative-best-estimate',
      'the best estimate is not positive, so the SCR cannot run off in proportion to it',
    );
  return bestEstimates.map((value) => (amount === 0 ? 0 : (amount * Math.max(0, value)) / bestEstimates[0]));
}

/** Past its last year L, SCR(t) = SCR(L) BE(t) / BE(L), for as long as there are payments. Sizes stand for the amounts. */
export function extended(scr: readonly number[], bestEstimates: readonly number[]): number[] {
  const last = scr.length - 1;
  return bestEstimates.map((value, t) =>
    t <= last ? scr[t] : bestEstimates[last] ? scr[last] * Math.abs(value / bestEstimates[last]) : 0,
  );
}

/** A run-off of capital with the provisions behind it. */
export interface RunOff {
  scr: number[];
  bestEstimates: number[];
  rateSensitivity(rules: Rules): number;
}

/** The margin in full, or by method 2 or 3 of EIOPA's Guideline 62 on technical provisions. */
export function simplifiedMargin(
  runOff: RunOff,
  simplification: CapitalSettings['simplification'],
  rules: Rules,
  discount: Discount,
): CostOfCapital {
  const { scr, bestEstimates } = runOff;
  if (simplification === 'none' || scr.length === 0) return riskMargin(scr, rules, discount);
  if (!(bestEstimates[0] > 0) || bestEstimates.some((value) => value < -1e-9 * bestEstimates[0])) {
    throw new InputError(
      'negative-best-estimate',
      `the ${simplification} simplification is not valid where the best estimate is, or becomes, negative`,
    );
  }
  if (simplification === 'proportional') return riskMargin(inProportion(scr[0], bestEstimates), rules, discount);
  return riskMargin([scr[0]], rules, discount, () => runOff.rateSensitivity(rules) / bestEstimates[0]);
}
