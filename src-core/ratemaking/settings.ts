export const SEVERITIES = ['gamma', 'inverse-gaussian'] as const;
export const DISPERSIONS = ['pearson', 'ml'] as const;
export const WEIGHTS = ['exposure', 'policies'] as const;
export const TOTALS = ['three-sigma', 'given', 'bootstrap'] as const;
export const RATING_MODELS = {
  glm: 'GLM',
  quantile: 'Two-stage quantile',
  'coefficient-function': 'Coefficient function',
  'generalised-gamma': 'Generalised gamma',
  expectile: 'Expectile',
};
export type RatingModelId = keyof typeof RATING_MODELS;
export type QuantileModelId = Exclude<RatingModelId, 'expectile'>;

/** One entry a policy. Plain data, never changed in place. */
export interface Policies {
  name: string;
  hash?: string;
  cost: number[];
  exposure: number[];
  counts?: number[];
  /** Why the counts cannot be used, if they cannot. */
  countFault?: string;
  columns: PolicyColumn[];
}

export interface PolicyColumn {
  name: string;
  levels: string[];
  codes: number[];
  /** Why it cannot be a factor, if it cannot. */
  fault?: string;
}

/** How a column becomes a rating factor: it is banded, then its levels are merged. */
export interface FactorChoice {
  name: string;
  /** The upper ends of the bands of a numeric column. */
  bands: number[];
  merges: string[][];
  /** Null takes the first level. */
  base: string | null;
}

export interface RatingSettings {
  factors: FactorChoice[];
  severity: (typeof SEVERITIES)[number];
  dispersion: (typeof DISPERSIONS)[number];
  weights: (typeof WEIGHTS)[number];
  degree: number;
  /** The generalised gamma's shape; null estimates it. */
  kappa: number | null;
  total: (typeof TOTALS)[number];
  amount: number;
  sigma: number;
  /** The bootstrapped total is exceeded with this probability. */
  epsilon: number;
  sims: number;
  seed: number;
}

export const factorChoice = (name: string): FactorChoice => ({ name, bands: [], merges: [], base: null });

export function defaultRatingSettings(factors: readonly string[]): RatingSettings {
  return {
    factors: factors.map(factorChoice),
    severity: 'gamma',
    dispersion: 'pearson',
    weights: 'exposure',
    degree: 3,
    kappa: null,
    total: 'three-sigma',
    amount: 0,
    sigma: 0.1,
    epsilon: 0.005,
    sims: 10_000,
    seed: 1,
  };
}
