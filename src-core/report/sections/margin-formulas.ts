// The Excel formulas behind the discounted figures. Each restates a function of `capital/`, and a test recalculates them.
import { chargeOnPremiums, recentPremiums } from '../../capital/add-ons';
import type { BasisId } from '../../capital/bases';
import { SCR_LEVEL } from '../../capital/settings';
import { indices } from '../../numerics/arrays';
import { normalQuantile } from '../../numerics/normal';
import type { Results } from '../../valuation/run';
import type { Margin } from '../../valuation/run-margin';

/** A line's number, or undefined for the portfolio. */
export type Subject = number | undefined;

export const key = (what: string, subject: Subject | string, year?: number | string): string =>
  [what, subject ?? 'all', year].filter((part) => part !== undefined).join(' ');
export const ref = (...parts: Parameters<typeof key>): string => `{@${key(...parts)}}`;
export const span = (from: string, to: string): string => `{@${from}..${to}}`;

/** The discount factor at any time, from those of the whole years on either side. */
export function discountFormula(time: number, timeCell: string): string {
  const year = Math.floor(time);
  return `${ref('discount', 'year', year)}*(${ref('discount', 'year', year + 1)}/${ref('discount', 'year', year)})^(${timeCell}-${year})`;
}

interface Place {
  results: Results;
  margin: Margin;
  subject: Subject;
  year: number;
}

const followsBestEstimate = ({ subject, year }: Place, what: string): string | undefined =>
  year === 0
    ? undefined
    : `IF(${ref(what, subject, 0)}=0,0,${ref(what, subject, 0)}*MAX(0,${ref('best', subject, year)})/${ref('best', subject, 0)})`;

const RESERVE_RISK: Partial<Record<BasisId, (place: Place) => string | undefined>> = {
  'standard-formula': ({ margin, subject, year }) => `3*${margin.sigma}*MAX(0,${ref('best', subject, year)})`,
  'merz-wuthrich'({ subject, year }) {
    const [mean, error, z] = [ref('best', subject, year), ref('working', subject, year), normalQuantile(SCR_LEVEL)];
    const variance = `LN(1+(${error}/${mean})^2)`;
    return `IF(${mean}>0,MAX(0,${mean}*(EXP(${z}*SQRT(${variance})-${variance}/2)-1)),${z}*${error})`;
  },
  're-reserving': (place) => followsBestEstimate(place, 'reserve risk'),
  predictive: (place) => followsBestEstimate(place, 'reserve risk'),
};

/** Undefined where the figure does not depend on the rates. */
export function reserveRiskFormula(place: Place): string | undefined {
  const { results, margin, year } = place;
  if (!margin.correlations) return RESERVE_RISK[results.project.settings.margin.basis]?.(place);
  const last = margin.correlations.length - 1;
  const row = span(key('by line', 0, year), key('by line', last, year));
  return last === 0
    ? ref('by line', 0, year)
    : `SQRT(SUMPRODUCT(MMULT(${row},${span(key('correlation', 0, 0), key('correlation', last, last))}),${row}))`;
}

export function otherRisksFormula(place: Place): string | undefined {
  const { results, subject, year } = place;
  if (year > 0) return followsBestEstimate(place, 'other');
  if (subject === undefined) return ref('input', 'other risks');
  const all = span(key('summary best', 0), key('summary best', results.project.lines.length - 1));
  return results.margin?.portfolio
    ? `${ref('input', 'other risks')}*MAX(0,${ref('best', subject, 0)})/SUMIF(${all},">0")`
    : undefined;
}

export function operationalFormula({ results, margin, subject, year }: Place): string {
  const triangles = results.project.lines
    .filter((_, line) => subject === undefined || line === subject)
    .map(({ triangle }) => triangle);
  const basic = [ref('reserve risk', subject, year), ...(margin.otherRisks ? [ref('other', subject, year)] : [])].join(
    '+',
  );
  return `MIN(0.3*(${basic}),MAX(0.03*MAX(0,${ref('best', subject, year)}),${year === 0 ? chargeOnPremiums(recentPremiums(triangles)) : 0}))`;
}

export function scrFormula(place: Place): string | undefined {
  const { results, margin, subject, year } = place;
  if (year > 0 && results.project.settings.margin.simplification === 'proportional')
    return followsBestEstimate(place, 'scr');
  return ['reserve risk', ...(margin.otherRisks ? ['other'] : []), ...(margin.operationalRisk ? ['operational'] : [])]
    .map((part) => ref(part, subject, year))
    .join('+');
}

function linesOf({ results, subject }: Place): number[] {
  return subject === undefined ? indices(results.project.lines.length) : [subject];
}

export function bestEstimateFormula(place: Place): string {
  const { results, subject, year } = place;
  if (subject === undefined)
    return `SUM(${span(key('best by line', 0, year), key('best by line', linesOf(place).length - 1, year))})`;
  const { payments, periodMonths } = results.valuation.provision(subject).flows;
  return `SUM(${span(key('value', subject, (12 * year) / periodMonths), key('value', subject, payments.length - 1))})/${ref('discount', 'year', year)}`;
}

export function weightFormula(place: Place): string {
  const { results, subject, year } = place;
  if (results.project.settings.margin.simplification !== 'duration')
    return `MAX(${ref('input', 'taper')}^(${year}+${ref('input', 'shift')}),${ref('input', 'floor')})`;
  const sensitivities = linesOf(place)
    .filter((line) => results.valuation.provision(line).flows.payments.length > 0)
    .map((line) => ref('sensitivity', line));
  return `(${sensitivities.join('+')})/${ref('best', subject, 0)}`;
}
