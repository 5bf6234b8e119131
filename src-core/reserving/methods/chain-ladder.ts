import { shared } from '../analysis';
import { project } from '../chain-ladder/projection';
import type { Method, Reserve } from '../method';
import { sumFuture } from '../reserve';

export interface ChainLadderResult extends Reserve {
  factors: (number | null)[];
}

export const chainLadderOf = shared((analysis, line: number) => {
  const projection = project(analysis.lines[line].triangle);
  return { ...projection, reserve: sumFuture(analysis, line, projection.future) };
});

export const chainLadder: Method<ChainLadderResult> = {
  label: 'Chain ladder',
  colour: '#64748b',
  run({ analysis, line, warn }) {
    const { factors, reserve, warnings } = chainLadderOf(analysis, line);
    warnings.forEach(warn);
    return { factors, ...reserve };
  },
  estimates: (result) => [result],
};
