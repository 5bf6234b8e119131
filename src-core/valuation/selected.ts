import { InputError, type Warning } from '../common/problems';
import { list } from '../common/words';
import { sum } from '../numerics/arrays';
import { futureOf, type Analysis } from '../reserving/analysis';
import { chainLadderOf } from '../reserving/chain-ladder/model';
import type { Reserve } from '../reserving/method';
import { METHODS, type MethodId } from '../reserving/methods';
import { sumFuture } from '../reserving/reserve';

/** The methods chosen for some origins, with weights that are scaled to add up to 1. */
export interface Blend {
  origins: string[];
  weights: Partial<Record<MethodId, number>>;
  reason: string;
}

export interface SelectedReserve extends Reserve {
  /** In the order of `futureCells`; the rest of an origin's reserve is its tail. */
  future: Float64Array;
}

export function blendFor(blends: readonly Blend[], origin: string): Blend | undefined {
  return blends.findLast(({ origins }) => origins.includes(origin));
}

export function weightsOf({ weights }: Blend): [MethodId, number][] {
  const given = (Object.entries(weights) as [MethodId, number][]).filter(([, weight]) => weight > 0);
  return given.map(([id, weight]) => [id, weight / sum(given.map(([, one]) => one))]);
}

/** A method's reserve by origin: its mean, or its median if it has no mean. */
function centralOf<Id extends MethodId>(
  id: Id,
  analysis: Analysis,
  line: number,
  warn: (warning: Warning) => void,
): number[] {
  const method = METHODS[id];
  const [estimate] = method.estimates(method.run({ analysis, line, quantiles: [0.5], rearrange: false, warn }));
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
  if (!chosen.some(Boolean)) return { ...ladder.reserve, future: ladder.future };

  const ids = new Set(chosen.flatMap((blend) => (blend ? weightsOf(blend).map(([id]) => id) : [])));
  const central = new Map([...ids].map((id) => [id, centralOf(id, analysis, line, warn)]));
  const reserves = chosen.map((blend, r) =>
    blend
      ? sum(weightsOf(blend).map(([id, weight]) => weight * (central.get(id)?.[r] ?? NaN)))
      : ladder.reserve.byOrigin[r],
  );

  // The difference from chain ladder follows the sizes of the pattern's steps, which stays sound where they change sign.
  const { origin, development } = futureOf(analysis, line);
  const level = origins.map(() => 1);
  const sizes = Float64Array.from(origin, (r, k) => {
    const step = level[r] * ((ladder.factors[development[k] - 1] ?? 1) - 1);
    level[r] += step;
    return Math.abs(step) + 1e-300;
  });
  const tails = level.map((reached) => Math.abs(reached * (ladder.tail - 1)));
  const totals = tails.slice();
  const withinTriangle = origins.map(() => 0);
  origin.forEach((r, k) => {
    totals[r] += sizes[k];
    withinTriangle[r] += ladder.future[k];
  });
  const extra = reserves.map((reserve, r) => {
    const difference = reserve - ladder.reserve.byOrigin[r];
    if (totals[r] === 0 && difference !== 0)
      throw new InputError(
        'bad-pattern',
        `origin ${origins[r]} has a selected reserve but no development left to pay it in`,
      );
    return (size: number): number => (totals[r] === 0 ? 0 : difference * (size / totals[r]));
  });
  const future = sizes.map((size, k) => ladder.future[k] + extra[origin[k]](size));
  return {
    ...sumFuture(
      analysis,
      line,
      future,
      ladder.tail === 1
        ? undefined
        : tails.map((size, r) => ladder.reserve.byOrigin[r] - withinTriangle[r] + extra[r](size)),
    ),
    future,
  };
}
