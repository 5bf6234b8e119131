import { InputError, type Warning } from '../../common/problems';
import { list } from '../../common/words';
import { logLine } from '../../numerics/statistics';
import { cellName, type Triangle } from '../../triangle/triangle';
import { stepName, weightOf, type Factors, type Step } from '../chain-ladder/factors';
import type { Tail } from '../selection';
import type { ModelSettings } from '../settings';

/** Mack's model for one step: Var(ratio) = sigma^2 / amount^power. */
export interface MackStep {
  factor: number;
  sigma: number;
  /** The standard error of the factor. */
  se: number;
}

export interface MackParameters {
  steps: MackStep[];
  lastSigmaRule: 'mack' | 'log-linear' | 'given';
  warnings: Warning[];
}

/** sigma^2 = sum of w (ratio - f)^2 / (n - 1), over the ratios used; null with fewer than two. */
function sigmaOf({ used, average }: Step, power: number): number | null {
  const ratios = used.filter(({ from }) => from !== 0);
  if (ratios.length < 2 || average === null) return null;
  let squares = 0;
  for (const { from, to } of ratios) {
    const gap = to / from - average;
    // Rounding must not pass for variation: a log-linear fit would make much of it.
    if (Math.abs(gap) > 1e-13 * Math.abs(average)) squares += Math.abs(weightOf(from, power)) * gap * gap;
  }
  return Math.sqrt(squares / (ratios.length - 1));
}

/** Mack's rule for the next of a falling series of variances. */
export function nextByMack(beforeLast: number, last: number): number {
  return Math.min(
    beforeLast === 0 ? Infinity : Math.abs((last * last) / beforeLast),
    Math.abs(beforeLast),
    Math.abs(last),
  );
}

export function mackParameters(
  triangle: Triangle,
  { steps, power }: Pick<Factors, 'steps' | 'power'>,
  rule: ModelSettings['lastSigma'],
): MackParameters {
  const warnings: Warning[] = [];
  const cellsWhere = (test: (from: number, to: number) => boolean): string[] =>
    steps.flatMap(({ used }, step) =>
      used.filter(({ from, to }) => test(from, to)).map(({ origin }) => cellName(triangle, origin, step)),
    );
  const [zeros, negatives] = [cellsWhere((from, to) => from === 0 && to !== 0), cellsWhere((from) => from < 0)];
  if (zeros.length)
    warnings.push({
      code: 'undefined-ratio',
      message: `The link ratio from ${list(zeros, 4)} starts from 0, so it is left out of sigma.`,
    });
  if (negatives.length)
    warnings.push({
      code: 'negative-weight',
      message: `The cumulative amount at ${list(negatives, 4)} is negative, so its size is used as its weight.`,
    });

  const estimated = steps.map((step) => sigmaOf(step, power));
  if (estimated.every((sigma) => sigma === null) && typeof rule !== 'number') {
    throw new InputError(
      'too-few-ratios',
      'no development step has two link ratios, so their variance cannot be estimated',
    );
  }
  const line = rule === 'log-linear' ? logLine(estimated) : undefined;
  const decay = line && line.pValue <= 0.05 ? line : undefined;
  if (rule === 'log-linear' && !decay && estimated.includes(null)) {
    warnings.push({
      code: 'last-sigma-fallback',
      message: "The sigmas show no significant log-linear decay, so Mack's rule gives the last one.",
    });
  }
  const sigmas: number[] = [];
  const borrowed: string[] = [];
  estimated.forEach((sigma, k) => {
    const later = estimated.slice(k).find((one) => one !== null);
    if (sigma === null && (later !== undefined || (k < 2 && !decay && typeof rule !== 'number')))
      borrowed.push(stepName(triangle, k));
    const extrapolated = (): number =>
      typeof rule === 'number'
        ? rule
        : decay
          ? Math.exp(decay.at(k + 1))
          : k < 2
            ? sigmas[0]
            : Math.sqrt(nextByMack(sigmas[k - 2] ** 2, sigmas[k - 1] ** 2));
    sigmas.push(sigma ?? (later === undefined ? extrapolated() : Math.max(later, sigmas[k - 1] ?? 0)));
  });
  if (borrowed.length)
    warnings.push({
      code: 'sigma-borrowed',
      message: `Too few link ratios are left for ${list(borrowed)}, so sigma there is that of a neighbouring step.`,
    });
  if (steps.some(({ factor, average }) => factor !== average)) {
    warnings.push({
      code: 'override-error',
      message: 'An overridden factor is given the standard error of the average that it replaces.',
    });
  }

  return {
    lastSigmaRule: typeof rule === 'number' ? 'given' : decay ? 'log-linear' : 'mack',
    warnings,
    steps: steps.map(({ used, factor }, k) => {
      let [weight, size] = [0, 0];
      for (const { from } of used) {
        weight += weightOf(from, power);
        size += Math.abs(weightOf(from, power));
      }
      return {
        factor: factor ?? 1,
        sigma: sigmas[k],
        se: weight === 0 ? 0 : (sigmas[k] * Math.sqrt(size)) / Math.abs(weight),
      };
    }),
  };
}

/** The tail as one more step. Its sigma and error are read off their log-linear decays, where the factors' decay reaches it. */
export function tailStep(steps: readonly MackStep[], factor: number, given: Tail): MackStep {
  const decay = logLine(steps.map((step) => step.factor - 1));
  const position =
    decay && decay.slope < 0 && factor > 1 ? (Math.log(factor - 1) - decay.intercept) / decay.slope : undefined;
  const read = (key: 'se' | 'sigma'): number => {
    const line = logLine(steps.map((step) => step[key]));
    const value = given[key] ?? (line && position !== undefined ? Math.exp(line.at(position)) : undefined);
    if (value !== undefined) return value;
    throw new InputError(
      'tail-uncertainty',
      "the tail's uncertainty cannot be extrapolated from these factors; give its standard error and sigma (--tail-se, --tail-sigma)",
    );
  };
  return { factor, se: read('se'), sigma: read('sigma') };
}
