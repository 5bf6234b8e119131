export const SCALES = ['log', 'identity'] as const;
export const EXPOSURES = ['none', 'premium', 'counts'] as const;
export const LEVELS = ['own', 'shared'] as const;
export const CLUSTERS = ['calendar', 'origin', 'triangle'] as const;
export const LAST_SIGMAS = ['mack', 'log-linear'] as const;
export const PARAMETER_RISKS = ['mack', 'independence'] as const;
export const MACK_DISTRIBUTIONS = ['lognormal', 'normal', 'cornish-fisher'] as const;
export const RESIDUAL_COVARIANCES = ['plain', 'theil'] as const;
export const PROCESSES = ['gamma', 'odp'] as const;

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
  /** How Mack's sigma is found for steps with one link ratio: a rule, or the value. */
  lastSigma: (typeof LAST_SIGMAS)[number] | number;
  parameterRisk: (typeof PARAMETER_RISKS)[number];
  mackDistribution: (typeof MACK_DISTRIBUTIONS)[number];
  /** Between lines, where a method does not estimate it. */
  correlation: number;
  /** Of Benktander. */
  iterations: number;
  /** Of Cape Cod. */
  decay: number;
  /** The last steps that the multivariate chain ladder fits line by line; null is one more than there are lines. */
  separateSteps: number | null;
  residualCovariance: (typeof RESIDUAL_COVARIANCES)[number];
  process: (typeof PROCESSES)[number];
  sims: number;
  seed: number;
  priors: Priors;
}

/** The predictive model's prior standard deviations. */
export interface Priors {
  /** Of the yearly change in development from one origin to the next. */
  speed: number;
  /** Of the size of a year's calendar shock. */
  calendar: number;
  /** Of the change in log scale over a tenth of the development. */
  scale: number;
  /** Of the correlation between two lines, on Fisher's scale. */
  dependence: number;
  /** Not a deviation: the share of an origin's expected ultimate that is added to what it has paid, as a base. */
  credibility: number;
}

/** The settings that say which figures to take from the models. */
export interface QuantileSettings {
  /** In rising order. */
  quantiles: number[];
  rearrange: boolean;
}
