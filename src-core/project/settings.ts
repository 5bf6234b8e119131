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
}

export function defaultSettings(): Settings {
  return {
    methods: null,
    quantiles: [0.5, 0.6, 0.75, 0.9, 0.95, 0.995],
    rearrange: true,
    model: { scale: 'log', exposure: 'none', individualExposure: true, level: 'own', cluster: 'calendar', tail: 1 },
    margin: { basis: 'quantile-spread', method: 'individual', costOfCapital: 0.06, rate: null },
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
  checkLimit(settings.model.tail, LIMITS.tail);
  checkLimit(settings.margin.costOfCapital, LIMITS.costOfCapital);
  checkLimit(settings.margin.rate ?? 0, LIMITS.rate);
  return { ...settings, quantiles };
}
