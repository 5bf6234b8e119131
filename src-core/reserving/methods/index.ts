import type { Estimate, Method } from '../method';
import { chainLadder } from './chain-ladder';
import { individual } from './individual';
import { longitudinal } from './longitudinal';

/** Every reserving method, in the order in which tables show them. The key is its name in commands and JSON. */
const registry = {
  'chain-ladder': chainLadder,
  individual,
  longitudinal,
};

export type MethodId = keyof typeof registry;
export type ResultOf = { [Id in MethodId]: ReturnType<(typeof registry)[Id]['run']> };
export type MethodResults = Partial<ResultOf>;

export const METHODS: { [Id in MethodId]: Method<ResultOf[Id]> } = registry;
export const METHOD_IDS = Object.keys(registry) as MethodId[];

export function estimatesOf<Id extends MethodId>(results: MethodResults, id: Id): Estimate[] {
  const result: ResultOf[Id] | undefined = results[id];
  return result === undefined ? [] : METHODS[id].estimates(result);
}
