import type { QuantileMethodId } from '../reserving/quantile/models';

export interface CapitalSettings {
  /** The fit behind the quantile spread. */
  method: QuantileMethodId;
  costOfCapital: number;
  /** A flat annual rate; null until the user has given one. */
  rate: number | null;
}

/** The rate of the published example, used with a warning when the user gives none. */
export const PLACEHOLDER_RATE = 0.01;

/** The confidence level of the SCR. */
export const SCR_LEVEL = 0.995;
