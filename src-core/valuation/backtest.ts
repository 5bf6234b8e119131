import { attempt, InputError, orThrow } from '../common/problems';
import { sum } from '../numerics/arrays';
import type { Close, ProjectLine } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import { holdoutCase, squareCase, type Case } from '../reserving/backtest/cases';
import { FORECASTERS, type ScoredMethodId } from '../reserving/backtest/forecasts';
import { meanCheckLoss, scoresOf, type Scores } from '../reserving/backtest/scores';
import { defaultSelection, type Line } from '../reserving/selection';
import { knownTotal } from '../triangle/basis';

export const BACKTESTED: ScoredMethodId[] = ['predictive', 'mack', 'bootstrap', 'individual'];

export interface ScoredCase {
  name: string;
  outcome: number;
  expected: number;
  percentile: number;
  quantiles: { quantile: number; total: number }[];
  /** The central 90% interval. */
  interval: [number, number];
  /** Averaged over the levels 0.05 to 0.95, and as a share of the total premium. */
  checkLoss: number;
  checkLossShare: number | null;
}

export interface MethodBacktest {
  method: ScoredMethodId;
  cases: ScoredCase[];
  skipped: { name: string; reason: string }[];
  /** Null if no case could be scored. */
  scores: Scores | null;
}

export interface BacktestOptions {
  methods: readonly ScoredMethodId[];
  /** The diagonals to hide. Null scores a full square on all that follows its upper triangle, and hides one of a triangle. */
  holdout: number | null;
  progress?(fraction: number): void;
}

export function caseFor({ triangle, square }: ProjectLine, holdout: number | null): Case {
  return holdout === null && square ? squareCase(triangle, square) : holdoutCase(triangle, holdout ?? 1);
}

/** The general rules of the selection are kept. A tail is not scored, and choices made cell by cell saw the hidden data. */
export function lineBefore({ selection, lossRatio }: Line, { known }: Case): Line {
  return {
    triangle: known,
    lossRatio,
    selection: { ...selection, excluded: [], overrides: [], tail: defaultSelection().tail },
  };
}

export function backtest(
  { lines, settings }: Close,
  { methods, holdout, progress }: BacktestOptions,
): MethodBacktest[] {
  const cases = lines.map((line) => attempt(() => caseFor(line, holdout)));
  const earlier = cases.map((hidden, i) => (hidden instanceof InputError ? undefined : lineBefore(lines[i], hidden)));
  const together: Analysis = { lines: earlier.filter((line) => line !== undefined), settings: settings.model };

  return methods.map((method, m) => {
    const outcomes = lines.map(({ triangle }, i) =>
      attempt((): ScoredCase => {
        const report = (fraction: number): void => progress?.((m + (i + fraction) / lines.length) / methods.length);
        report(0);
        const hidden = orThrow(cases[i]);
        const line = earlier[i] as Line;
        const alone: Analysis = {
          lines: [line],
          settings: settings.model,
          yearMonths: (holdout ?? 1) * triangle.developmentGrain,
          progress: report,
        };
        const [analysis, index] = method === 'longitudinal' ? [together, together.lines.indexOf(line)] : [alone, 0];
        const forecast = FORECASTERS[method](analysis, index, hidden, settings.quantiles);
        const outcome = sum(hidden.actual);
        const checkLoss = meanCheckLoss(outcome, forecast.quantile);
        if (!Number.isFinite(checkLoss + forecast.expected))
          throw new InputError('not-finite', 'the amounts are too extreme to give a finite result');
        if (forecast.quantile(0.005) === outcome && forecast.quantile(0.995) === outcome)
          throw new InputError(
            'no-spread',
            'nothing was expected to develop and nothing did, so there is no percentile',
          );
        const premium = hidden.known.premiums && knownTotal(hidden.known.premiums);
        return {
          name: triangle.name,
          outcome,
          expected: forecast.expected,
          percentile: forecast.cdf(outcome),
          quantiles: settings.quantiles.map((quantile) => ({ quantile, total: forecast.quantile(quantile) })),
          interval: [forecast.quantile(0.05), forecast.quantile(0.95)],
          checkLoss,
          checkLossShare: premium && premium > 0 ? checkLoss / premium : null,
        };
      }),
    );
    const scored = outcomes.filter((outcome): outcome is ScoredCase => !(outcome instanceof InputError));
    const skipped = outcomes.flatMap((outcome, i) =>
      outcome instanceof InputError ? [{ name: lines[i].triangle.name, reason: outcome.message }] : [],
    );
    return { method, cases: scored, skipped, scores: scored.length ? scoresOf(scored) : null };
  });
}
