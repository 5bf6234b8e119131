import type { QuantileMethodId } from '../reserving/quantile/models';
import type { Curve } from './discounting';
import type { RegimeId, Rules } from './regimes';
import type { SegmentId } from './segments';

export const SIMPLIFICATIONS = ['none', 'proportional', 'duration'] as const;

export interface CapitalSettings {
  /** The fit behind the quantile spread. */
  method: QuantileMethodId;
  /** Null takes the one that the valuation date proposes. */
  regime: RegimeId | null;
  /** Parameters that replace the regime's own. */
  rules: Partial<Rules>;
  /** Null takes the triangles' own. */
  valuationDate: string | null;
  /** A flat annual rate, used if there is no curve; null until the user has given one. */
  rate: number | null;
  curve: Curve | null;
  simplification: (typeof SIMPLIFICATIONS)[number];
  operational: boolean;
  /** Today's capital for the risks that are not modelled. It runs off with the best estimate. */
  otherRisks: number;
}

/** How one line enters the standard formula. */
export interface LineCapital {
  segment: SegmentId | null;
  /** The segment's sigma, the undertaking's own by Annex XVII, or a value. */
  sigma: 'standard' | 'usp' | number;
}

/** The rate of the published example, used with a warning when the user gives none. */
export const PLACEHOLDER_RATE = 0.01;

/** The confidence level of the SCR. */
export const SCR_LEVEL = 0.995;
