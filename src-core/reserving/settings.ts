export const SCALES = ['log', 'identity'] as const;
export const EXPOSURES = ['none', 'premium', 'counts'] as const;
export const LEVELS = ['own', 'shared'] as const;
export const CLUSTERS = ['calendar', 'origin', 'triangle'] as const;

export type Scale = (typeof SCALES)[number];
export type Exposure = (typeof EXPOSURES)[number];

/** The settings that change a fitted model. */
export interface ModelSettings {
  scale: Scale;
  exposure: Exposure;
  /** False fits the individual model to plain amounts, whatever the exposure, as the published tables do. */
  individualExposure: boolean;
  level: (typeof LEVELS)[number];
  cluster: (typeof CLUSTERS)[number];
  tail: number;
}

/** The settings that say which figures to take from the models. */
export interface QuantileSettings {
  /** In rising order. */
  quantiles: number[];
  rearrange: boolean;
}
