import { InputError } from '../common/problems';
import { count } from '../common/words';
import { toDate } from '../line/line';
import { ROLES } from '../line/roles';
import { futureOf, type Analysis } from '../reserving/analysis';
import { equalShares, geometricShares } from '../reserving/chain-ladder/tail-payments';
import { sumFuture } from '../reserving/reserve';
import { observedLength } from '../triangle/basis';
import { valuedAs, type ValuedLine } from './close';
import type { SelectedReserve } from './selected';

export const NO_PAID = 'no-paid';

/** Throws an InputError unless the line's payments can be projected, or have been described. */
export function requirePayments(line: ValuedLine): void {
  const { measure, label } = ROLES[valuedAs(line)];
  if (measure === 'paid' || (measure === 'incurred' && line.figures.paid && line.paymentPattern)) return;
  if (measure === 'counts') throw new InputError('not-money', `${line.name} holds claim counts, which are not money`);
  const instead =
    measure === 'incurred' ? ', or give paid to date and a payment pattern (--paid-to-date, --payment-pattern)' : '';
  throw new InputError(
    NO_PAID,
    `paid amounts are needed, and ${line.name} has only ${label.toLowerCase()}${measure === 'incurred' ? ' amounts' : ''}. Add its paid triangle${instead}`,
  );
}

/**
 * The reserve of a line that has no paid triangle: IBNR + incurred - paid to date. An origin at age a pays the share
 * (g[j] - g[j - 1]) / (1 - g[a]) of it at age j, where g is the payment pattern, and the rest as a given tail.
 */
export function reserveFromIncurred(
  analysis: Analysis,
  index: number,
  line: ValuedLine,
  ibnr: readonly number[],
): SelectedReserve {
  const { triangle, role, selection } = analysis.lines[index];
  const pattern = line.paymentPattern ?? [];
  if (pattern.length !== triangle.developments.length || pattern.some((share, j) => share < (pattern[j - 1] ?? 0)))
    throw new InputError(
      'bad-pattern',
      `the payment pattern needs ${count(triangle.developments.length, 'share')} that never fall, one for each development period`,
    );
  const incurred = toDate(line, role);
  const reserves = ibnr.map((amount, r) => {
    const [known, paid] = [incurred?.[r], line.figures.paid?.[r]];
    if (known == null || paid == null)
      throw new InputError(NO_PAID, `paid to date is missing for origin ${triangle.origins[r]}`);
    return amount + known - paid;
  });
  const unpaid = triangle.values.map((row) => 1 - pattern[observedLength(row) - 1]);
  const { origin, development } = futureOf(analysis, index);
  // What is left where the pattern says that all is paid falls due at once.
  const future = Float64Array.from(origin, (r, k) =>
    unpaid[r] > 0
      ? (reserves[r] * (pattern[development[k]] - pattern[development[k] - 1])) / unpaid[r]
      : origin[k - 1] === r
        ? 0
        : reserves[r],
  );
  const tails = reserves.map((reserve, r) =>
    unpaid[r] > 0 ? (reserve * (1 - pattern[pattern.length - 1])) / unpaid[r] : origin.includes(r) ? 0 : reserve,
  );
  const [{ years }, grain] = [selection.tail, triangle.developmentGrain];
  const tailShares = years === null ? geometricShares(pattern, grain) : equalShares(years, grain);
  return { ...sumFuture(analysis, index, future, tails, tailShares), future, tailShares };
}
