import type { Analysis } from '../analysis';
import { curveOf } from './curve';
import { individualModel } from './individual-model';
import { longitudinalModel } from './longitudinal-model';

/** The methods that give a quantile for every cell, each by a level's own fit. */
export const QUANTILE_MODELS = { individual: individualModel, longitudinal: longitudinalModel };
export type QuantileMethodId = keyof typeof QUANTILE_MODELS;
export const QUANTILE_METHOD_IDS = Object.keys(QUANTILE_MODELS) as QuantileMethodId[];

/**
 * The future cells that a method reports at a level: every figure comes from here. The individual fit reads its curve,
 * unless `rearrange` is off. Longitudinal fits seldom cross, so each level keeps its own.
 */
export function futureAt(
  id: QuantileMethodId,
  analysis: Analysis,
  line: number,
  level: number,
  rearrange: boolean,
): Float64Array {
  return id === 'individual' && rearrange
    ? curveOf(analysis, line).future(level)
    : QUANTILE_MODELS[id](analysis, line, level).future;
}
