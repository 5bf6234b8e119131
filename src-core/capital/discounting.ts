import { taperedYears, type Rules } from './regimes';

/** Annually compounded spot rates, by rising maturity in years. */
export interface Curve {
  name: string;
  /** The day that it is for, as YYYY-MM-DD, if its source says. */
  date: string | null;
  maturities: number[];
  rates: number[];
}

/** The present value of 1 paid after the given number of years. */
export type Discount = (years: number) => number;

export function flatDiscount(rate: number): Discount {
  return (years) => (1 + rate) ** -years;
}

/** The forward rate is constant between two maturities, and the spot rate before the first and past the last. */
export function curveDiscount({ maturities, rates }: Curve): Discount {
  return (years) => {
    const next = maturities.findIndex((maturity) => maturity >= years);
    if (next <= 0) return flatDiscount(rates.at(next) ?? 0)(years);
    const [before, after] = [next - 1, next].map((i) => flatDiscount(rates[i])(maturities[i]));
    return before * (after / before) ** ((years - maturities[next - 1]) / (maturities[next] - maturities[next - 1]));
  };
}

export function spotRate(discount: Discount, years: number): number {
  return discount(years) ** (-1 / years) - 1;
}

/** Payments by period from the valuation date, each made in the middle of its period. */
export interface CashFlows {
  payments: readonly number[];
  periodMonths: number;
}

export function paymentTime({ periodMonths }: CashFlows, period: number): number {
  return ((period + 0.5) * periodMonths) / 12;
}

/** By year t from 0: the value at t of the payments still to come. */
export function bestEstimates(flows: CashFlows, discount: Discount): number[] {
  const values = new Array<number>(Math.ceil((flows.payments.length * flows.periodMonths) / 12)).fill(0);
  flows.payments.forEach((payment, period) => {
    const time = paymentTime(flows, period);
    values[Math.floor(time)] += payment * discount(time);
  });
  for (let t = values.length - 2; t >= 0; t--) values[t] += values[t + 1];
  return values.map((value, t) => value / discount(t));
}

/**
 * The best estimate times its modified duration: the sum of time x present value / (1 + spot rate). Each year of a
 * payment's time has the weight that the rules give it. With no taper, it is how fast the value falls as rates rise.
 */
export function rateSensitivity(flows: CashFlows, discount: Discount, rules: Rules): number {
  return flows.payments.reduce((total, payment, period) => {
    const time = paymentTime(flows, period);
    return total + (taperedYears(rules, time) * payment * discount(time)) / (1 + spotRate(discount, time));
  }, 0);
}
