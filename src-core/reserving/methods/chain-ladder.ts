import { chainLadderOf } from '../chain-ladder/model';
import type { Method, Reserve } from '../method';

export interface ChainLadderResult extends Reserve {
  factors: (number | null)[];
  tail: number;
}

export const chainLadder: Method<ChainLadderResult> = {
  label: 'Chain ladder',
  colour: '#64748b',
  run({ analysis, line, warn }) {
    const { factors, tail, reserve, warnings } = chainLadderOf(analysis, line);
    warnings.forEach(warn);
    return { factors, tail, ...reserve };
  },
  estimates: (result) => [result],
};
