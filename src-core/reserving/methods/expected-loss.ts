import {
  capeCodLossRatios,
  expectedLoss,
  givenLossRatio,
  type ExpectedLossResult,
} from '../chain-ladder/expected-loss';
import { chainLadderOf } from '../chain-ladder/model';
import type { Method, MethodContext } from '../method';

function variant(
  label: string,
  colour: string,
  compute: (context: MethodContext) => ExpectedLossResult,
): Method<ExpectedLossResult> {
  return {
    label,
    colour,
    run(context) {
      chainLadderOf(context.analysis, context.line)
        .warnings.filter(({ code }) => code !== 'zero-latest')
        .forEach(context.warn);
      return compute(context);
    },
    estimates: (result) => [result],
  };
}

export const bornhuetterFerguson = variant('Bornhuetter-Ferguson', '#a16207', ({ analysis, line }) =>
  expectedLoss(analysis, line, givenLossRatio(analysis, line), 1),
);

export const benktander = variant('Benktander', '#4d7c0f', ({ analysis, line }) =>
  expectedLoss(analysis, line, givenLossRatio(analysis, line), analysis.settings.iterations),
);

export const capeCod = variant('Cape Cod', '#be185d', ({ analysis, line }) =>
  expectedLoss(analysis, line, (pattern) => capeCodLossRatios(pattern, analysis.settings.decay), 1),
);
