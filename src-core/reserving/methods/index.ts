import type { Estimate, Method } from '../method';
import { bootstrap } from './bootstrap';
import { chainLadder } from './chain-ladder';
import { benktander, bornhuetterFerguson, capeCod, expectedLossRatio } from './expected-loss';
import { incurredChainLadder } from './incurred-chain-ladder';
import { individual } from './individual';
import { longitudinal } from './longitudinal';
import { mack } from './mack';
import { multivariate } from './multivariate';
import { munich } from './munich';
import { predictive } from './predictive';

/** Every reserving method, in the order in which tables show them. The key is its name in commands and JSON. */
const registry = {
  'chain-ladder': chainLadder,
  individual,
  longitudinal,
  predictive,
  mack,
  bootstrap,
  'expected-loss-ratio': expectedLossRatio,
  'bornhuetter-ferguson': bornhuetterFerguson('lead', '#a16207'),
  benktander: benktander('lead', '#4d7c0f'),
  'cape-cod': capeCod('lead', '#be185d'),
  'incurred-chain-ladder': incurredChainLadder,
  'incurred-bornhuetter-ferguson': bornhuetterFerguson('incurred', '#ca8a04'),
  'incurred-benktander': benktander('incurred', '#65a30d'),
  'incurred-cape-cod': capeCod('incurred', '#ec4899'),
  munich,
  multivariate,
};

export type MethodId = keyof typeof registry;
export type ResultOf = { [Id in MethodId]: ReturnType<(typeof registry)[Id]['run']> };
export type MethodResults = Partial<ResultOf>;

export const METHODS: { [Id in MethodId]: Method<ResultOf[Id]> } = registry;
export const METHOD_IDS = Object.keys(registry) as MethodId[];

/** The methods that give a whole distribution. */
export const DISTRIBUTION_IDS = METHOD_IDS.filter((id) => METHODS[id].distribution);

export function estimatesOf<Id extends MethodId>(results: MethodResults, id: Id): Estimate[] {
  const result: ResultOf[Id] | undefined = results[id];
  return result === undefined ? [] : METHODS[id].estimates(result);
}
