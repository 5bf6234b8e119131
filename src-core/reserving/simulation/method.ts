import { sampled } from '../../numerics/distribution';
import type { Analysis } from '../analysis';
import type { Method } from '../method';
import { addDraws, originErrors, summarise, type SimulatedResult, type Simulation } from './simulation';

export type Simulator = (analysis: Analysis, line: number) => Simulation;

/** One series from each of these lines' simulations, ordered so that draw i of all of them is one scenario. */
export type Scenarios = (
  analysis: Analysis,
  lines: readonly number[],
  pick: (simulation: Simulation, i: number) => Float64Array,
) => Float64Array[];

/** For a simulator whose lines already share their draws. */
export function inStep(simulate: Simulator): Scenarios {
  return (analysis, lines, pick) => lines.map((line, i) => pick(simulate(analysis, line), i));
}

/** A reserving method from a simulator. Lines are added draw by draw, as `together` gives them. */
export function simulatedMethod(
  identity: Pick<Method<unknown>, 'label' | 'colour' | 'meaning'>,
  simulate: Simulator,
  together: Scenarios = inStep(simulate),
): Method<SimulatedResult> {
  return {
    ...identity,
    run({ analysis, line, quantiles, warn }) {
      const simulation = simulate(analysis, line);
      simulation.warnings.forEach(warn);
      for (const quantile of quantiles.filter((level) => Math.min(level, 1 - level) * analysis.settings.sims < 10)) {
        warn({
          code: 'few-simulations',
          quantile,
          message: 'Fewer than ten simulations lie beyond this level. Run more (--sims).',
        });
      }
      return summarise(simulation, quantiles);
    },
    estimates: ({ mean, meanByOrigin, quantiles }) => [{ total: mean, byOrigin: meanByOrigin }, ...quantiles],
    errors: (analysis, line) => originErrors(simulate(analysis, line)),
    distribution: (analysis, lines, discounts) =>
      sampled(
        addDraws(
          together(analysis, lines, ({ total, byYear }, i) => {
            const { ofYear, overall = 1 } = discounts?.[i] ?? {};
            if (ofYear && byYear.length)
              return addDraws(
                byYear,
                byYear.map((_, t) => ofYear(t)),
              );
            return overall === 1 ? total : addDraws([total], [overall]);
          }),
        ),
      ),
  };
}
