import { quantileSpread } from './quantile-spread';

/** Every SCR basis. The key is its name in commands and JSON. */
export const BASES = {
  'quantile-spread': quantileSpread,
};

export type BasisId = keyof typeof BASES;
export const BASIS_IDS = Object.keys(BASES) as BasisId[];
