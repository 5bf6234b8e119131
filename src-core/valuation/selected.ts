import { memoise, type Warning } from '../common/problems';
import { list } from '../common/words';
import { sum } from '../numerics/arrays';
import { futureOf, type Analysis } from '../reserving/analysis';
import { chainLadderOf } from '../reserving/chain-ladder/model';
import { spreadOverTime, type PaidOut } from '../reserving/chain-ladder/spread';
import { tailSharesOf } from '../reserving/chain-ladder/tail-payments';
import { METHODS, type MethodId } from '../reserving/methods';
import { blendFor, weightsOf, type Blend } from './blends';

export type SelectedReserve = PaidOut;

/** A method's reserve by origin: its mean, or its median if it has no mean. */
export function centralOf<Id extends MethodId>(
  id: Id,
  analysis: Analysis,
  line: number,
  rearrange: boolean,
  wanted: readonly boolean[],
  warn: (warning: Warning) => void,
): number[] {
  const method = METHODS[id];
  const [estimate] = method.estimates(method.run({ analysis, line, quantiles: [0.5], rearrange, wanted, warn }));
  if (estimate.quantile !== undefined) {
    warn({
      code: 'not-a-mean',
      message: `The selection uses the ${method.label.toLowerCase()} median. A best estimate must be a mean, and a median of skewed claims lies below it.`,
    });
  }
  return estimate.byOrigin;
}

/** The reserve that the actuary has selected, chain ladder by default, paid out in each origin's chain-ladder pattern. */
export function selectedReserve(
  analysis: Analysis,
  line: number,
  blends: readonly Blend[],
  rearrange: boolean,
  warn: (warning: Warning) => void,
): SelectedReserve {
  const { origins } = analysis.lines[line].triangle;
  const ladder = chainLadderOf(analysis, line);
  ladder.warnings.forEach(warn);
  const chosen = origins.map((origin) => blendFor(blends, origin));
  const lost = [...new Set(blends.flatMap((blend) => blend.origins))].filter((origin) => !origins.includes(origin));
  if (lost.length)
    warn({
      code: 'selection-unmatched',
      message: `A method is selected for origin ${list(lost)}, which the triangle does not have.`,
    });
  if (!chosen.some(Boolean))
    return { ...ladder.reserve, future: ladder.future, tailShares: tailSharesOf(analysis, line) };

  const ids = new Set(chosen.flatMap((blend) => (blend ? weightsOf(blend).map(([id]) => id) : [])));
  const wanting = (id: MethodId): boolean[] => chosen.map((blend) => (blend?.weights[id] ?? 0) > 0);
  const central = new Map([...ids].map((id) => [id, centralOf(id, analysis, line, rearrange, wanting(id), warn)]));
  const reserves = chosen.map((blend, r) =>
    !blend
      ? ladder.reserve.byOrigin[r]
      : blend.ultimate !== undefined
        ? blend.ultimate - ladder.toDate[r]
        : sum(weightsOf(blend).map(([id, weight]) => weight * (central.get(id)?.[r] ?? NaN))),
  );
  const below = origins.filter((_, r) => chosen[r]?.ultimate !== undefined && reserves[r] < 0);
  if (below.length)
    warn({
      code: 'typed-below-paid',
      message: `The typed ultimate of origin ${list(below)} is below its claims to date.`,
    });
  return spreadOverTime(analysis, line, reserves);
}

/** By origin: the sum of its payments, each times the weight of the period in which it falls. */
export function weighPayments(
  analysis: Analysis,
  line: number,
  { byOrigin, future, tailShares }: SelectedReserve,
  weightOf: (period: number) => number,
): number[] {
  const { origin, period, tailPeriod } = futureOf(analysis, line);
  const weight = memoise(weightOf);
  const ofTail = tailPeriod.map((start) => sum(tailShares.map((share, k) => share * weight(start + k))));
  const [tails, weighed] = [byOrigin.slice(), byOrigin.map(() => 0)];
  origin.forEach((r, k) => {
    tails[r] -= future[k];
    weighed[r] += future[k] * weight(period[k]);
  });
  return weighed.map((amount, r) => amount + tails[r] * ofTail[r]);
}
