import { PROBABILITY } from '../common/limits';
import { choice, number } from '../common/setting';
import type { ValuesOf } from '../common/setting-group';
import { PRINCIPLES, type PrincipleId } from './principles';
import { RATING_MODELS } from './settings';

export const TARIFF_SETTINGS = {
  principle: choice({ label: 'Principle', options: PRINCIPLES, default: 'expected-value' }),
  model: choice({ label: 'Quantiles from', options: RATING_MODELS, default: 'glm' }),
  /** The fixed level of the quantile and expectile principles. */
  level: number({
    label: 'Level',
    range: PROBABILITY,
    percent: true,
    default: 0.95,
    flag: '--level <q>',
    help: 'the level; a principle that calibrates its level does so if --total is given or this is not',
  }),
  /** The loading, or the level for a principle that has none. */
  parameter: number({
    label: 'Loading',
    range: { least: -10, most: 10 },
    percent: true,
    default: null,
    empty: 'calibrated',
    flag: '--loading <lambda>',
    help: 'a loading of your own',
  }),
};

export type TariffChoice = ValuesOf<typeof TARIFF_SETTINGS>;

export interface PricedChoice extends TariffChoice {
  parameter: number;
  /** By class, for an exposure of 1. */
  premiums: number[];
  total: number;
  /** The total that it was calibrated to. */
  target?: number;
}

/** The declarations as they read under one principle, whose parameter may be a level and whose models are some. */
export function tariffSettings(principle: PrincipleId): typeof TARIFF_SETTINGS {
  const { level, parameter, model } = TARIFF_SETTINGS;
  const { models, parameter: kind } = PRINCIPLES[principle];
  return {
    ...TARIFF_SETTINGS,
    model: {
      ...model,
      options: Object.fromEntries(models.map((id) => [id, model.options[id]])) as typeof model.options,
    },
    parameter: kind.endsWith('level') ? { ...level, default: null, empty: parameter.empty } : parameter,
  };
}

/** A principle on its own model, calibrated to the total. */
export function newTariff(principle: PrincipleId, model = PRINCIPLES[principle].models[0]): TariffChoice {
  return { principle, model, level: TARIFF_SETTINGS.level.default, parameter: null };
}
