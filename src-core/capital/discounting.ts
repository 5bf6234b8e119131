/** The present value of 1 paid after the given number of years. */
export type Discount = (years: number) => number;

export function flatDiscount(rate: number): Discount {
  return (years) => (1 + rate) ** -years;
}

/** The present value of payments by period, each made in the middle of its period. */
export function presentValue(payments: readonly number[], periodMonths: number, discount: Discount): number {
  return payments.reduce(
    (total, payment, period) => total + payment * discount(((period + 0.5) * periodMonths) / 12),
    0,
  );
}
