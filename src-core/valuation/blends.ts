import type { Limit } from '../common/limits';
import { sum } from '../numerics/arrays';
import type { MethodId } from '../reserving/methods';

/** The methods chosen for some origins, with weights that are scaled to add up to 1, or an ultimate in their place. */
export interface Blend {
  origins: string[];
  weights: Partial<Record<MethodId, number>>;
  ultimate?: number;
  reason: string;
}

export type Choice = Omit<Blend, 'origins'>;

export const DEFAULT_CHOICE: Choice = { weights: { 'chain-ladder': 1 }, reason: '' };

export const ULTIMATE: Limit = { name: 'An ultimate', least: -1e15, most: 1e15 };

export function blendFor(blends: readonly Blend[], origin: string): Blend | undefined {
  return blends.findLast(({ origins }) => origins.includes(origin));
}

export function weightsOf({ weights }: Choice): [MethodId, number][] {
  const given = (Object.entries(weights) as [MethodId, number][]).filter(([, weight]) => weight > 0);
  return given.map(([id, weight]) => [id, weight / sum(given.map(([, one]) => one))]);
}

export function choiceFor(blends: readonly Blend[], origin: string): Choice {
  const { origins: _, ...choice } = blendFor(blends, origin) ?? { origins: [], ...DEFAULT_CHOICE };
  return choice;
}

/** These origins take the choice and give up any earlier one. The default needs no blend. */
export function withChoice(blends: readonly Blend[], origins: string[], choice: Choice): Blend[] {
  const others = blends
    .map((blend) => ({ ...blend, origins: blend.origins.filter((origin) => !origins.includes(origin)) }))
    .filter((blend) => blend.origins.length > 0);
  return JSON.stringify(choice) === JSON.stringify(DEFAULT_CHOICE) ? others : [...others, { origins, ...choice }];
}
