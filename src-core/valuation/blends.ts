import { sum } from '../numerics/arrays';
import type { MethodId } from '../reserving/methods';

/** The methods chosen for some origins, with weights that are scaled to add up to 1. */
export interface Blend {
  origins: string[];
  weights: Partial<Record<MethodId, number>>;
  reason: string;
}

export function blendFor(blends: readonly Blend[], origin: string): Blend | undefined {
  return blends.findLast(({ origins }) => origins.includes(origin));
}

export function weightsOf({ weights }: Blend): [MethodId, number][] {
  const given = (Object.entries(weights) as [MethodId, number][]).filter(([, weight]) => weight > 0);
  return given.map(([id, weight]) => [id, weight / sum(given.map(([, one]) => one))]);
}
