import { attempt, InputError, type Warning } from '../../common/problems';
import { roughPercent } from '../../common/words';
import { mean } from '../../numerics/arrays';
import type { Analysis } from '../analysis';
import { chainLadderOf } from '../chain-ladder/model';
import { instability } from '../simulation/simulation';
import { CEILING } from './design';
import { posteriorOf } from './posterior';

const FAR_FROM_CHAIN_LADDER = 0.2;

/** What a reader should know about these simulated totals. `capped` is the share of them in which the ceiling bound. */
export function outcomeWarnings(analysis: Analysis, line: number, totals: Float64Array, capped: number): Warning[] {
  const warnings = instability(totals, mean(totals));
  if (capped > 0.005)
    warnings.push({
      code: 'erratic',
      message: `The triangle is erratic: in ${roughPercent(capped)} of the simulations one cell would pay over ${CEILING} times the largest origin's ultimate, and is held there. Do not rely on the quantiles in that top share.`,
    });

  const { draws } = posteriorOf(analysis, line);
  const slowing = draws.filter(({ speed }) => speed > 0).length / draws.length;
  if (Math.abs(slowing - 0.5) > 0.4) {
    const [way, side] = slowing > 0.5 ? ['more', 'above'] : ['less', 'below'];
    warnings.push({
      code: 'speed-changing',
      message: `Newer origins develop ${way} than older ones did at the same age. The model carries that trend on, which tends to put it ${side} chain ladder.`,
    });
  }

  const ladder = attempt(() => chainLadderOf(analysis, line).reserve.total);
  const gap = ladder instanceof InputError || ladder <= 0 ? 0 : mean(totals) / ladder - 1;
  if (Math.abs(gap) > FAR_FROM_CHAIN_LADDER)
    warnings.push({
      code: 'mean-differs',
      message: `The mean is ${roughPercent(Math.abs(gap))} ${gap < 0 ? 'below' : 'above'} chain ladder. This model follows median growth, carries on trends in speed and calendar period, and ignores overridden factors. Judge which fits this line.`,
    });
  return warnings;
}
