import { AMOUNT, type Limit } from '../common/limits';
import { choice, data, number, toggle } from '../common/setting';
import { defaultsOf, type ValuesOf } from '../common/setting-group';
import { list } from '../common/words';

/** A link ratio, by the labels of its origin and of the development period that it starts from. */
export interface RatioName {
  origin: string;
  development: string;
}

export interface Override {
  development: string;
  factor: number;
  note: string;
}

export const FACTOR: Limit = { name: 'A factor', least: 0.01, most: 10_000 };

/** The rules that suit any triangle. */
export const FACTOR_RULES = {
  latest: number({
    label: 'Latest ratios',
    range: { least: 1, most: 600, whole: true },
    default: null,
    empty: 'all',
    flag: '--latest <n>',
    help: 'use only the newest link ratios',
  }),
  dropHigh: toggle({
    label: 'Drop the highest',
    default: false,
    flag: '--drop-high',
    help: 'drop the highest link ratio of each step',
  }),
  dropLow: toggle({ label: 'Drop the lowest', default: false, flag: '--drop-low', help: 'drop the lowest' }),
  average: choice({
    label: 'Average',
    options: { volume: 'Volume', simple: 'Simple', regression: 'Regression' },
    default: 'volume',
    flag: '--average <kind>',
    help: 'of the link ratios',
  }),
};

/** How development factors are chosen. The rules apply in this order. */
export const SELECTION_SETTINGS = {
  excluded: data<RatioName[]>({
    label: 'Excluded ratios',
    default: [],
    show: (ratios) =>
      list(
        ratios.map(({ origin, development }) => `${origin} at ${development}`),
        12,
      ) || 'none',
  }),
  ...FACTOR_RULES,
  overrides: data<Override[]>({
    label: 'Overridden factors',
    default: [],
    show: (overrides) =>
      list(
        overrides.map(({ development, factor }) => `${factor} from ${development}`),
        12,
      ) || 'none',
  }),
  tail: {
    curve: choice({
      label: 'Tail',
      options: { given: 'Given', exponential: 'Exponential', 'inverse-power': 'Inverse power' },
      default: 'given',
    }),
    /** Used with the curve `given`. */
    factor: number({ label: 'Tail factor', range: { least: 0.5, most: 10 }, default: 1 }),
    years: number({
      label: 'Years to pay it',
      range: { least: 1, most: 100, whole: true },
      default: null,
      empty: 'as it decays',
      flag: '--tail-years <n>',
      help: 'pay the tail in equal parts over so many years; 1 pays it in the period after the last age',
    }),
    se: number({
      label: 'Its std error',
      range: AMOUNT,
      default: null,
      empty: 'extrapolated',
      flag: '--tail-se <se>',
      help: "the tail factor's standard error",
    }),
    sigma: number({
      label: 'Its sigma',
      range: AMOUNT,
      default: null,
      empty: 'extrapolated',
      flag: '--tail-sigma <sigma>',
      help: "Mack's sigma for the tail",
    }),
  },
};

export type Selection = ValuesOf<typeof SELECTION_SETTINGS>;
export type Tail = Selection['tail'];

export const defaultSelection = (): Selection => defaultsOf(SELECTION_SETTINGS);
