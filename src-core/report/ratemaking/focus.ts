import type { ExposureRule } from '../../ratemaking/comparison';
import type { RatingModelId } from '../../ratemaking/settings';

/** What the user is looking at, as opposed to what the project holds. */
export interface RatingFocus {
  model: RatingModelId;
  level: number;
  rule: ExposureRule;
  /** The share of the policies to hold out; 0 compares on all. */
  heldOut: number;
}

export const DEFAULT_FOCUS: RatingFocus = { model: 'glm', level: 0.75, rule: 'pro-rata', heldOut: 0 };
