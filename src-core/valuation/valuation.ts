import {
  bestEstimates,
  curveDiscount,
  flatDiscount,
  paymentTime,
  type CashFlows,
  type Discount,
} from '../capital/discounting';
import { proposedRegime, REGIMES, REVIEW_APPLIES_FROM, type RegimeId, type Rules } from '../capital/regimes';
import { PLACEHOLDER_RATE } from '../capital/settings';
import { memoise, warningsWhere, type Warning } from '../common/problems';
import { list, percent } from '../common/words';
import { sum } from '../numerics/arrays';
import type { Project } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import type { YearlyDiscount } from '../reserving/method';
import { byYear, valuationDate } from '../triangle/calendar';
import { selectedReserve, type SelectedReserve } from './selected';

/** A line's selected reserve, in time and discounted. */
export interface Provision {
  reserve: SelectedReserve;
  flows: CashFlows;
  /** At the start of each future year. */
  bestEstimates: number[];
  discount: YearlyDiscount;
  warnings: Warning[];
}

/** The date, the rules and the rates that every discounted figure of a run shares. */
export interface Valuation {
  date: string | undefined;
  regime: RegimeId;
  rules: Rules;
  discount: Discount;
  warnings: Warning[];
  /** Throws an InputError if the line has no best estimate. */
  provision(line: number): Provision;
}

export function dateOf({ lines, settings }: Project): string | undefined {
  return (
    settings.margin.valuationDate ??
    lines
      .flatMap(({ triangle }) => valuationDate(triangle) ?? [])
      .sort()
      .at(-1)
  );
}

export function regimeOf(project: Project): { regime: RegimeId; rules: Rules } {
  const { margin } = project.settings;
  const regime = margin.regime ?? proposedRegime(dateOf(project));
  const { costOfCapital, taper, floor, taperShift } = { ...REGIMES[regime], ...margin.rules };
  return { regime, rules: { costOfCapital, taper, floor, taperShift } };
}

export function valuationOf(project: Project, analysis: Analysis): Valuation {
  const { curve, rate } = project.settings.margin;
  const discount = curve ? curveDiscount(curve) : flatDiscount(rate ?? PLACEHOLDER_RATE);
  const provision = memoise((line: number): Provision => {
    const { triangle, blends } = project.lines[line];
    const warnings: Warning[] = [];
    const reserve = selectedReserve(analysis, line, blends, (warning) => warnings.push(warning));
    const flows = { payments: reserve.byCalendar, periodMonths: triangle.developmentGrain };
    const values = bestEstimates(flows, discount);
    const lastMaturity = curve?.maturities.at(-1) ?? Infinity;
    if (values.length > lastMaturity)
      warnings.push({
        code: 'curve-extended',
        message: `The curve ends at year ${lastMaturity}. Its last rate is used for later years.`,
      });

    // Weighted by size, so that payments of both signs cannot give a wild factor.
    const sizes = byYear(flows.payments.map(Math.abs), triangle);
    const discounted = byYear(
      flows.payments.map((payment, period) => Math.abs(payment) * discount(paymentTime(flows, period))),
      triangle,
    );
    const yearly = {
      ofYear: (t: number) => (sizes[t] ? discounted[t] / sizes[t] : discount(t + 0.5)),
      overall: sum(sizes) ? sum(discounted) / sum(sizes) : 1,
    };
    return { reserve, flows, bestEstimates: values, discount: yearly, warnings };
  });
  return { date: dateOf(project), ...regimeOf(project), discount, provision, warnings: valuationWarnings(project) };
}

function valuationWarnings(project: Project): Warning[] {
  const { curve, rate, regime, rules } = project.settings.margin;
  const date = dateOf(project);
  const triangles = project.lines.map(({ triangle }) => triangle);
  const others = [...new Set(triangles.flatMap((triangle) => valuationDate(triangle) ?? []))].filter(
    (own) => own.slice(0, 7) !== date?.slice(0, 7),
  );
  const proposed = REGIMES[proposedRegime(date)].label;
  const measures = new Set(triangles.map(({ measure }) => measure));
  return warningsWhere([
    [
      'placeholder-rate',
      !curve && rate === null,
      `No discount rate was given, so a flat ${percent(PLACEHOLDER_RATE)} stands in. Set the risk-free rate or curve (--rate, --curve) before you rely on the margin.`,
    ],
    [
      'valuation-dates-differ',
      others.length,
      `The valuation date is ${date}, but a triangle ends at ${list(others)}. Its cash flows are counted from its own last diagonal.`,
    ],
    [
      'curve-date-differs',
      curve?.date && date && curve.date.slice(0, 7) !== date.slice(0, 7),
      `The curve is for ${curve?.date}, but the valuation date is ${date}.`,
    ],
    [
      'regime-proposed',
      !regime && !date,
      `With no valuation date, the rules are taken to be ${proposed}. Choose the regime (--regime).`,
    ],
    [
      'regime-proposed',
      !regime && date && date >= '2026-12-31' && date < REVIEW_APPLIES_FROM,
      `The valuation date proposes ${proposed}, but a return for it may be filed after the rules change. Confirm the regime (--regime).`,
    ],
    [
      'rules-changed',
      regime !== 'custom' && Object.keys(rules).length,
      "Some of the regime's parameters have been replaced by your own.",
    ],
    [
      'paid-and-incurred',
      measures.has('paid') && measures.has('incurred'),
      'The portfolio adds paid and incurred triangles. If they describe the same business, it is counted twice.',
    ],
  ]);
}
