import { REGIMES } from '../capital/regimes';
import { InputError, type Warning } from '../common/problems';
import { indices, sum } from '../numerics/arrays';
import type { Project } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import { METHODS } from '../reserving/methods';
import type { RunLog } from './log';
import { runMargin } from './run-margin';
import type { Valuation } from './valuation';

/** An amount on top of the mean, and the probability that the two together suffice. */
export interface Loading {
  amount: number;
  confidenceLevel: number;
}

/** The IFRS 17 risk adjustment by each technique, on the present value of the claims. */
export interface Adjustment {
  presentValue: number;
  valueAtRisk: Loading;
  tailValueAtRisk: Loading;
  /** Null where the SCR basis has no result. */
  costOfCapital: Loading | null;
  /** For the amount that the user gave; the portfolio only. */
  given?: Loading;
}

export interface AdjustmentResults {
  lines: (Adjustment | undefined)[];
  portfolio: Adjustment | undefined;
}

export const ADJUSTMENT = 'risk-adjustment';

export function runAdjustment(
  project: Project,
  analysis: Analysis,
  valuation: Valuation,
  log: RunLog,
): AdjustmentResults {
  const { adjustment: settings, margin } = project.settings;
  const method = METHODS[settings.method];
  // IFRS 17 leaves operational risk out, and the entity sets its own rate.
  const entity: Project = {
    ...project,
    settings: { ...project.settings, margin: { ...margin, operational: false, otherRisks: 0, simplification: 'none' } },
  };
  const aside = log.aside();
  const costs = runMargin(
    entity,
    analysis,
    { ...valuation, rules: { ...REGIMES.custom, costOfCapital: settings.costOfCapital } },
    margin.basis,
    aside,
  );
  log.warnings.push(...[...aside.warnings, ...aside.errors].map((warning) => ({ ...warning, method: ADJUSTMENT })));

  const over = (lines: number[], cost: number | undefined, warn: (warning: Warning) => void): Adjustment => {
    if (!method.distribution) throw new InputError('no-distribution', `${method.label} gives no distribution`);
    if (lines.length === 1)
      method.run({ analysis, line: lines[0], quantiles: [settings.level], rearrange: false, warn });
    const provisions = lines.map(valuation.provision);
    const claims = method.distribution(
      analysis,
      lines,
      provisions.map(({ discount }) => discount),
    );
    const loading = (amount: number): Loading => ({ amount, confidenceLevel: claims.cdf(claims.mean + amount) });
    const valueAtRisk = claims.quantile(settings.level) - claims.mean;
    if (valueAtRisk < 0)
      warn({
        code: 'negative-adjustment',
        message:
          'The claims are so skewed that this quantile lies below their mean. Choose a higher level or the tail value at risk.',
      });
    const selected = sum(provisions.map(({ bestEstimates }) => bestEstimates[0] ?? 0));
    if (Math.abs(claims.mean - selected) > 0.1 * Math.abs(selected)) {
      warn({
        code: 'mean-differs',
        message: `The adjustment is measured from the mean of ${method.label}, which is over 10% away from the best estimate.`,
      });
    }
    return {
      presentValue: claims.mean,
      valueAtRisk: { amount: valueAtRisk, confidenceLevel: settings.level },
      tailValueAtRisk: loading(claims.tailMean(settings.level) - claims.mean),
      costOfCapital: cost === undefined ? null : loading(cost),
      ...(lines.length === project.lines.length && settings.amount !== null && { given: loading(settings.amount) }),
    };
  };
  const about = { method: ADJUSTMENT, label: 'The risk adjustment' };
  const lines = project.lines.map(({ triangle }, line) =>
    log.guard({ ...about, triangle }, (warn) => over([line], costs.lines[line]?.riskMargin, warn)),
  );
  if (lines.length === 1 || !lines.every(Boolean))
    return { lines, portfolio: lines.length === 1 ? lines[0] : undefined };
  return {
    lines,
    portfolio: log.guard(about, (warn) => over(indices(lines.length), costs.portfolio?.riskMargin, warn)),
  };
}
