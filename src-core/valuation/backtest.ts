import { attempt, InputError, orThrow } from '../common/problems';
import { leadOf } from '../line/line';
import { reshaped } from '../line/reshape';
import { mapRoles, ROLES } from '../line/roles';
import { sum } from '../numerics/arrays';
import { analysisOf, futureOf, type Analysis } from '../reserving/analysis';
import { holdoutCase, squareCase, withoutDiagonals, type Case } from '../reserving/backtest/cases';
import { FORECASTERS, type ScoredMethodId } from '../reserving/backtest/forecasts';
import { meanCheckLoss, scoresOf, uniformityOf, type Scores, type Uniformity } from '../reserving/backtest/scores';
import { chainLadderOf } from '../reserving/chain-ladder/model';
import { viewOf } from '../reserving/line-view';
import { defaultSelection } from '../reserving/selection';
import { knownTotal } from '../triangle/basis';
import { valuedAs, type Close, type ValuedLine } from './close';
import { analyse } from './run';
import { NO_PAID } from './without-paid';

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
  uniformity: Uniformity;
}

export interface BacktestOptions {
  methods: readonly ScoredMethodId[];
  /** The diagonals to hide. Null scores a full square on all that follows its upper triangle, and hides one of a triangle. */
  holdout: number | null;
  progress?(fraction: number): void;
}

function caseFor(line: ValuedLine, holdout: number | null): Case {
  const { role, triangle } = leadOf(line);
  const square = line.squares[role];
  if (ROLES[valuedAs(line)].standing) throw new InputError(NO_PAID, 'it holds balances, not payments');
  return holdout === null && square ? squareCase(triangle, square) : holdoutCase(triangle, holdout ?? 1);
}

/** The general rules of the selection are kept. A tail is not scored, and choices made cell by cell saw the hidden data. */
function lineBefore(line: ValuedLine, { diagonals }: Case): ValuedLine {
  const lead = leadOf(line);
  // Its other triangles serve the forecast at most, so one that is too small to lose the diagonals is dropped.
  const earlier = reshaped({ ...line, triangles: { ...line.triangles, [lead.role]: lead.triangle } }, (triangle) => {
    const known = diagonals ? attempt(() => withoutDiagonals(triangle, diagonals)) : triangle;
    return known instanceof InputError ? undefined : known;
  });
  const { excluded, overrides, tail } = defaultSelection();
  return {
    ...earlier,
    selections: mapRoles(line.selections, (selection) => ({ ...selection, excluded, overrides, tail })),
  };
}

export function backtest(
  { lines, settings }: Close,
  { methods, holdout, progress }: BacktestOptions,
): MethodBacktest[] {
  const cases = lines.map((line) => attempt(() => caseFor(line, holdout)));
  const earlier = cases.map((hidden, i) => (hidden instanceof InputError ? undefined : lineBefore(lines[i], hidden)));
  const scorable = earlier.filter((line) => line !== undefined);
  const together = analyse({ lines: scorable, settings });

  return methods.map((method, m) => {
    const outcomes = lines.map(({ name }, i) =>
      attempt((): ScoredCase => {
        const report = (fraction: number): void => progress?.((m + (i + fraction) / lines.length) / methods.length);
        report(0);
        const hidden = orThrow(cases[i]);
        const place = scorable.indexOf(earlier[i] as ValuedLine);
        const view = together.lines[place];
        const alone: Analysis = {
          ...analysisOf([view], settings.model),
          yearMonths: (holdout ?? 1) * view.triangle.developmentGrain,
          progress: report,
        };
        const [analysis, index] = method === 'longitudinal' ? [together, place] : [alone, 0];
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
        const premium = view.figures.premiums && knownTotal(view.figures.premiums);
        return {
          name,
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
      outcome instanceof InputError ? [{ name: lines[i].name, reason: outcome.message }] : [],
    );
    return {
      method,
      cases: scored,
      skipped,
      scores: scored.length ? scoresOf(scored) : null,
      uniformity: uniformityOf(scored),
    };
  });
}

/** By origin: what was paid in the hidden cells, and what chain ladder expected there. Throws an InputError if it cannot be fitted. */
export function experienceByOrigin(
  { lines, settings }: Close,
  line: number,
  holdout: number | null,
): { origin: string; actual: number; expected: number }[] {
  const hidden = caseFor(lines[line], holdout);
  const analysis = analysisOf([viewOf(lineBefore(lines[line], hidden))], settings.model);
  const [{ future }, { origin, development }] = [chainLadderOf(analysis, 0), futureOf(analysis, 0)];
  return hidden.known.origins.map((label, r) => ({
    origin: label,
    actual: hidden.actual[r],
    expected: sum(future.filter((_, k) => origin[k] === r && development[k] <= hidden.until[r])),
  }));
}
