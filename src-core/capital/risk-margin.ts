import { sum } from '../numerics/arrays';
import type { Discount } from './discounting';

export interface MarginYear {
  discountFactor: number;
  /** The cost of holding that year's SCR, paid at the end of the year. */
  cost: number;
  presentValue: number;
}

/** RM = CoC x sum over t >= 0 of SCR(t) / (1 + r(t + 1))^(t + 1): Delegated Regulation (EU) 2015/35, Article 37. */
export function riskMargin(
  scr: readonly number[],
  costOfCapital: number,
  discount: Discount,
): { riskMargin: number; years: MarginYear[] } {
  const years = scr.map((capital, t) => {
    const discountFactor = discount(t + 1);
    const cost = costOfCapital * capital;
    return { discountFactor, cost, presentValue: cost * discountFactor };
  });
  return { riskMargin: sum(years.map((year) => year.presentValue)), years };
}
