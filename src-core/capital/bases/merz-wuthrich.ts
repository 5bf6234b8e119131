import { segmentCorrelation } from '../../line/segments';
import { lognormal } from '../../numerics/distribution';
import { unequalGrains } from '../../reserving/chain-ladder/model';
import { mackStepsOf } from '../../reserving/mack/model';
import { runOffOf } from '../../reserving/mack/run-off';
import { aggregate, type ScrBasis } from '../basis';
import { extended } from '../risk-margin';
import { SCR_LEVEL } from '../settings';

export const merzWuthrich: ScrBasis = {
  label: 'Merz-Wüthrich',
  meaning:
    "The lognormal 99.5% quantile less the mean, from each year's best estimate and the standard error of its claims development result. Past the triangle it follows the best estimate. Lines are combined with their segments' correlation, or else with the correlation in the settings.",
  oneYearView: true,
  line({ analysis, bestEstimates, warn }, line) {
    const values = bestEstimates(line);
    const errors = runOffOf(analysis, line).total.slice(0, values.length);
    [
      ...mackStepsOf(analysis, line).warnings,
      ...unequalGrains(analysis.lines[line].triangle, 'The one-year standard error'),
    ].forEach(warn);
    if (values.some((value, t) => value <= 0 && errors[t] > 0)) {
      warn({
        code: 'not-lognormal',
        message: 'In some years the best estimate is not positive, so the normal distribution gives the SCR there.',
      });
    }
    if (errors[0] > 2 * Math.abs(values[0])) {
      warn({
        code: 'large-error',
        message:
          'The standard error is over twice the best estimate. A lognormal so wide has most of its variance beyond 99.5%, so the SCR may be too low.',
      });
    }
    return {
      scr: extended(
        errors.map((error, t) => Math.max(0, lognormal(values[t], error).quantile(SCR_LEVEL) - values[t])),
        values,
      ),
      workings: [{ label: 'Standard error', values: errors }],
    };
  },
  portfolio: ({ analysis }, scrs) =>
    aggregate(analysis, scrs, (a, b) => (a && b ? segmentCorrelation(a, b) : analysis.settings.correlation)),
};
