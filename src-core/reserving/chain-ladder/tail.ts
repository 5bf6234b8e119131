import { InputError, type Warning } from '../../common/problems';
import { indices } from '../../numerics/arrays';
import { logLine } from '../../numerics/statistics';
import { shared } from '../analysis';
import type { Tail } from '../selection';
import { selectFactors } from './factors';

/** A fitted curve is followed for this many periods. */
const PERIODS = 100;

export const factorsOf = shared(({ lines }, line: number) =>
  selectFactors(lines[line].triangle, lines[line].selection),
);

export interface TailFactor {
  factor: number;
  /** Of a fitted tail: the factor of each period after the last age. */
  curve?: number[];
  warnings: Warning[];
}

/** The tail that every method applies to this line. */
export const tailOf = shared((analysis, line: number): TailFactor => {
  const { curve, factor } = analysis.lines[line].selection.tail;
  if (curve !== 'given')
    return fitTail(
      factorsOf(analysis, line).steps.map((step) => step.factor),
      curve,
    );
  return {
    factor,
    warnings:
      factor < 1
        ? [{ code: 'tail-below-one', message: `The tail factor ${factor} is below 1, so it lowers every reserve.` }]
        : [],
  };
});

/** Fits log(f - 1) to the step number, or to its logarithm, over the factors above 1, and runs on from the last of them. */
export function fitTail(factors: readonly (number | null)[], curve: Exclude<Tail['curve'], 'given'>): TailFactor {
  const late = factors.slice(-3, -1).reduce((product: number, factor) => product * (factor ?? 1), 1);
  if (factors.length >= 3 && late <= 1.0001) {
    return {
      factor: 1,
      warnings: [
        { code: 'no-tail', message: 'The late factors show no further development, so the fitted tail is 1.' },
      ],
    };
  }
  const x = (index: number): number => (curve === 'exponential' ? index + 1 : Math.log(index + 1));
  const line = logLine(
    factors.map((factor) => (factor === null ? null : factor - 1)),
    x,
  );
  const last = factors.findLastIndex((factor) => factor !== null && factor > 1);
  const fitted = line ? indices(PERIODS).map((k) => 1 + Math.exp(line.at(x(last + k + 1)))) : [];
  const factor = fitted.reduce((product, one) => product * one, 1);
  if (!line || line.slope >= 0 || factor > 2) {
    const cause = !line
      ? 'fewer than two factors are above 1'
      : line.slope >= 0
        ? 'the factors do not decay'
        : `the curve gives ${factor.toPrecision(3)}, too large to trust`;
    throw new InputError(
      'no-tail-fit',
      `no ${curve} tail can be fitted, since ${cause}; give a tail factor instead (--tail)`,
    );
  }
  const message =
    'The last factors are 1 or less. The fitted tail starts after the last factor above 1, so it overlaps them.';
  return { factor, curve: fitted, warnings: last < factors.length - 1 ? [{ code: 'tail-overlaps', message }] : [] };
}
