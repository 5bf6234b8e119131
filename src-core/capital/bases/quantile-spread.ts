import { addSeries } from '../../numerics/arrays';
import { saturationWarning } from '../../reserving/methods/individual';
import { individualModel } from '../../reserving/quantile/individual-model';
import { quantileReserves } from '../../reserving/quantile/reserves';
import { byYear } from '../../triangle/calendar';
import type { ScrBasis } from '../basis';
import { SCR_LEVEL } from '../settings';

export const quantileSpread: ScrBasis = {
  label: 'Quantile spread',
  meaning: "Each year's payments at 99.5% less those at 50%, not below 0. Lines are added with no diversification.",
  oneYearView: false,
  line({ analysis, settings, rearrange, warn }, line) {
    const context = { analysis, line, quantiles: [0.5, SCR_LEVEL], rearrange, warn };
    const [median, stressed] = quantileReserves(settings.method, context).map(({ byCalendar }) =>
      byYear(byCalendar, analysis.lines[line].triangle),
    );
    const saturation =
      settings.method === 'individual' && saturationWarning(individualModel(analysis, line, SCR_LEVEL), SCR_LEVEL);
    if (saturation) warn({ ...saturation, message: `${saturation.message} The SCR may be too low.` });
    const spread = (t: number): number => stressed[t] - median[t];
    return {
      scr: stressed.map((amount, t) => (spread(t) > 1e-12 * Math.abs(amount) ? spread(t) : 0)),
      workings: [
        { label: 'Payments at 50%', values: median },
        { label: 'Payments at 99.5%', values: stressed },
      ],
    };
  },
  portfolio: (_, scrs) => ({ scr: addSeries(scrs) }),
};
