import { individualModel } from './individual-model';
import { longitudinalModel } from './longitudinal-model';

/** The methods that give a quantile for every cell. */
export const QUANTILE_MODELS = { individual: individualModel, longitudinal: longitudinalModel };
export type QuantileMethodId = keyof typeof QUANTILE_MODELS;
export const QUANTILE_METHOD_IDS = Object.keys(QUANTILE_MODELS) as QuantileMethodId[];
