import type { BasisId } from '../capital/bases';
import type { CapitalSettings } from '../capital/settings';
import { InputError } from '../common/problems';
import type { MethodId } from '../reserving/methods';
import type { ModelSettings, QuantileSettings } from '../reserving/settings';

export interface Settings extends QuantileSettings {
  /** Null: chain ladder and individual, with longitudinal where the triangles allow it. */
  methods: MethodId[] | null;
  model: ModelSettings;
  margin: CapitalSettings & { basis: BasisId };
  /** IFRS 17: the method whose distribution is used, its level, the entity's rate, and an amount to find the level of. */
  adjustment: { method: MethodId; level: number; costOfCapital: number; amount: number | null };
}

export function defaultSettings(): Settings {
  return {
    methods: null,
    quantiles: [0.5, 0.6, 0.75, 0.9, 0.95, 0.995],
    rearrange: true,
    model: {
      scale: 'log',
      exposure: 'none',
      individualExposure: true,
      level: 'own',
      cluster: 'calendar',
      lastSigma: 'mack',
      parameterRisk: 'mack',
      mackDistribution: 'lognormal',
      correlation: 0.5,
      iterations: 2,
      decay: 1,
      separateSteps: null,
      residualCovariance: 'plain',
      process: 'gamma',
      sims: 10_000,
      seed: 1,
      priors: { speed: 0.1, calendar: 0.17, scale: 0.35, dependence: 0.4, credibility: 0.05 },
    },
    margin: {
      basis: 'quantile-spread',
      method: 'individual',
      regime: null,
      rules: {},
      valuationDate: null,
      rate: null,
      curve: null,
      simplification: 'none',
      operational: false,
      otherRisks: 0,
    },
    adjustment: { method: 'bootstrap', level: 0.75, costOfCapital: 0.06, amount: null },
  };
}

/** The set-up of Badounas and Pitselis (2020). */
export const PUBLISHED_SETUP = {
  scale: 'log',
  exposure: 'counts',
  individualExposure: false,
  level: 'shared',
  cluster: 'triangle',
} as const satisfies Partial<ModelSettings>;

export interface Limit {
  name: string;
  least: number;
  most: number;
  whole?: boolean;
}

/** The accepted range of each number that the user can set. The window and the command line both read these. */
export const LIMITS = {
  quantile: { name: 'A quantile', least: 0.0001, most: 0.9999 },
  tail: { name: 'The tail factor', least: 0.5, most: 10 },
  costOfCapital: { name: 'The cost of capital', least: 0, most: 0.5 },
  rate: { name: 'The discount rate', least: -0.1, most: 0.99 },
  taper: { name: 'The taper', least: 0.5, most: 1 },
  floor: { name: 'The floor of the taper', least: 0, most: 1 },
  taperShift: { name: 'The shift of the taper', least: 0, most: 1, whole: true },
  amount: { name: 'An amount', least: 0, most: 1e15 },
  factor: { name: 'A factor', least: 0.01, most: 10_000 },
  latest: { name: 'The number of link ratios', least: 1, most: 600, whole: true },
  error: { name: 'A standard error or sigma', least: 0, most: 1e15 },
  sigma: { name: 'The reserve sigma', least: 0, most: 1 },
  lossRatio: { name: 'The loss ratio', least: 0, most: 10 },
  correlation: { name: 'The correlation', least: 0, most: 1 },
  iterations: { name: 'The number of iterations', least: 1, most: 100, whole: true },
  decay: { name: 'The decay', least: 0, most: 1 },
  separateSteps: { name: 'The number of separate steps', least: 0, most: 600, whole: true },
  sims: { name: 'The number of simulations', least: 100, most: 2_000_000, whole: true },
  seed: { name: 'The seed', least: 0, most: 2 ** 32 - 1, whole: true },
  prior: { name: 'A prior', least: 0.0001, most: 2 },
  holdout: { name: 'The number of diagonals', least: 1, most: 600, whole: true },
  degree: { name: 'The degree', least: 1, most: 6, whole: true },
  kappa: { name: 'Kappa', least: -5, most: 5 },
  loading: { name: 'The loading', least: -10, most: 10 },
  replicates: { name: 'The number of replicates', least: 2, most: 100_000, whole: true },
  heldOut: { name: 'The share held out', least: 0, most: 0.9 },
  weight: { name: 'A weight', least: 0, most: 1 },
} satisfies Record<string, Limit>;

export const MOST_QUANTILES = 99;

export function checkLimit(
  value: number,
  { name, least, most, whole }: Limit,
  show: (value: number) => string = String,
): number {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new InputError(
    'invalid-setting',
    `${name} must be a ${whole ? 'whole ' : ''}number from ${show(least)} to ${show(most)}.`,
  );
}

/** The settings with their quantiles in order, once each. Throws an InputError for a value out of range. */
export function validSettings(settings: Settings): Settings {
  const quantiles = [...new Set(settings.quantiles.map((q) => checkLimit(q, LIMITS.quantile)))].sort((a, b) => a - b);
  if (quantiles.length === 0 || quantiles.length > MOST_QUANTILES) {
    throw new InputError('invalid-setting', `Give from 1 to ${MOST_QUANTILES} quantiles.`);
  }
  checkLimit(settings.model.sims, LIMITS.sims);
  checkLimit(settings.margin.rules.costOfCapital ?? 0, LIMITS.costOfCapital);
  checkLimit(settings.margin.rate ?? 0, LIMITS.rate);
  return { ...settings, quantiles };
}
