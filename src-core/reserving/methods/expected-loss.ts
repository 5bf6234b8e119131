import { InputError } from '../../common/problems';
import { list } from '../../common/words';
import type { Analysis } from '../analysis';
import { chainLadderOf } from '../chain-ladder/model';
import type { Method, Reserve } from '../method';
import { expectedLoss, reserveTo, wantedPriors, type ExpectedLossResult } from '../priors/expected-loss';
import type { Basis } from '../priors/pattern';
import { capeCodPriors, givenPriors } from '../priors/priors';

const covers = (analysis: Analysis, line: number): boolean[] =>
  givenPriors(analysis.lines[line]).map((prior) => !(prior instanceof InputError));

const about = (name: string, basis: Basis, colour: string): Omit<Method<ExpectedLossResult>, 'run'> => ({
  label: basis === 'incurred' ? `Incurred ${name}` : name,
  colour,
  readsIncurred: basis === 'incurred',
  estimates: (result) => [result],
});

export const bornhuetterFerguson = (basis: Basis, colour: string): Method<ExpectedLossResult> => ({
  ...about('Bornhuetter-Ferguson', basis, colour),
  covers,
  run: (context) => expectedLoss(context, basis, () => wantedPriors(context), 1),
});

export const benktander = (basis: Basis, colour: string): Method<ExpectedLossResult> => ({
  ...about('Benktander', basis, colour),
  covers,
  run: (context) => expectedLoss(context, basis, () => wantedPriors(context), context.analysis.settings.iterations),
});

export const capeCod = (basis: Basis, colour: string): Method<ExpectedLossResult> => ({
  ...about('Cape Cod', basis, colour),
  run(context) {
    const { lines, settings } = context.analysis;
    return expectedLoss(context, basis, (pattern) => capeCodPriors(lines[context.line], pattern, settings.decay), 1);
  },
});

/** The ultimate is the prior (Friedland 2010, chapter 8). */
export const expectedLossRatio: Method<Reserve> = {
  label: 'Expected loss ratio',
  colour: '#78716c',
  covers,
  run(context) {
    const { analysis, line, wanted, warn } = context;
    const [priors, { toDate }] = [wantedPriors(context), chainLadderOf(analysis, line)];
    const below = analysis.lines[line].triangle.origins.filter(
      (_, r) => priors[r] < toDate[r] && (wanted?.[r] ?? true),
    );
    if (below.length)
      warn({
        code: 'prior-below-paid',
        message: `The prior of origin ${list(below)} is below its claims to date, so its reserve is negative.`,
      });
    return reserveTo(analysis, line, priors);
  },
  estimates: (result) => [result],
};
