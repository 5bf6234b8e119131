import { operationalRisk, recentPremiums } from '../capital/add-ons';
import { BASES, type BasisId } from '../capital/bases';
import type { BasisContext, LineScr, PortfolioScr } from '../capital/basis';
import { rateSensitivity } from '../capital/discounting';
import { REGIME_IDS, REGIMES, type RegimeId } from '../capital/regimes';
import { inProportion, simplifiedMargin, type CostOfCapital } from '../capital/risk-margin';
import { SIMPLIFICATIONS, type CapitalSettings } from '../capital/settings';
import { attempt, InputError, type Warning } from '../common/problems';
import { addSeries, indices, sum } from '../numerics/arrays';
import type { Project } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import type { RunLog } from './log';
import type { Valuation } from './valuation';

export interface Margin extends LineScr, PortfolioScr, CostOfCapital {
  /** By year: the best estimate at its start, and the parts of the SCR before any simplification. */
  bestEstimates: number[];
  reserveRisk: number[];
  otherRisks?: number[];
  operationalRisk?: number[];
  /** The selected mean, discounted. */
  bestEstimate: number;
  undiscountedBestEstimate: number;
  technicalProvisions: number;
  /** The margin under each published regime, and by each simplification; null where one is not valid. */
  byRegime: Partial<Record<RegimeId, number>>;
  bySimplification: Record<CapitalSettings['simplification'], number | null>;
  /** A line's share of the portfolio's margin, in proportion to its own. */
  allocatedRiskMargin?: number;
  /** For the portfolio: the sum of the lines' own figures less its own. */
  diversification?: { scr: number; riskMargin: number };
}

export interface MarginResults {
  /** Undefined where the figure could not be given; the run's errors say why. */
  lines: (Margin | undefined)[];
  portfolio: Margin | undefined;
}

export const MARGIN = 'margin';

export function runMargin(
  project: Project,
  analysis: Analysis,
  valuation: Valuation,
  basisId: BasisId,
  log: RunLog,
): MarginResults {
  const { margin: settings, rearrange } = project.settings;
  const basis = BASES[basisId];
  const all = indices(project.lines.length);
  const capital = project.lines.map((line) => line.capital);
  const context = (warn: (warning: Warning) => void): BasisContext => ({
    analysis,
    settings,
    rearrange,
    capital,
    warn,
    bestEstimates: (line) => valuation.provision(line).bestEstimates,
  });
  const reserveRisk: LineScr[] = [];

  const lines = project.lines.map(({ triangle }, line) =>
    log.guard({ triangle, method: MARGIN, label: 'The risk margin' }, (warn) => {
      valuation.provision(line).warnings.forEach(warn);
      reserveRisk[line] = basis.line(context(warn), line);
      return marginFrom(reserveRisk[line], project, valuation, [line]);
    }),
  );
  if (!lines.every((line) => line !== undefined)) return { lines, portfolio: undefined };

  const standAlone = sum(lines.map((line) => line.riskMargin));
  const portfolio = log.guard({ method: MARGIN, label: "The portfolio's risk margin" }, (warn): Margin => {
    const margin = marginFrom(
      { ...basis.portfolio(context(warn), reserveRisk), workings: [] },
      project,
      valuation,
      all,
    );
    return {
      ...margin,
      diversification: {
        scr: saving(sum(lines.map(({ scr }) => scr[0] ?? 0)), margin.scr[0] ?? 0),
        riskMargin: saving(standAlone, margin.riskMargin),
      },
    };
  });
  if (portfolio)
    for (const line of lines)
      line.allocatedRiskMargin = standAlone === 0 ? 0 : (portfolio.riskMargin * line.riskMargin) / standAlone;
  return { lines, portfolio };
}

/** A difference that is only rounding is none. */
function saving(apart: number, together: number): number {
  return Math.abs(apart - together) < 1e-12 * Math.abs(apart) ? 0 : apart - together;
}

/** Adds the other risks to the reserve risk of these lines, and prices the capital. */
function marginFrom(
  reserveRisk: LineScr,
  project: Project,
  { provision, rules, regime, discount }: Valuation,
  lines: number[],
): Margin {
  const { otherRisks, operational, simplification } = project.settings.margin;
  const provisions = lines.map(provision);
  const bestEstimates = addSeries(provisions.map((one) => one.bestEstimates));
  const bestEstimate = bestEstimates[0] ?? 0;

  const size = (line: number): number => Math.max(0, provision(line).bestEstimates[0] ?? 0);
  const share = (): number => sum(lines.map(size)) / sum(project.lines.map((_, line) => size(line)));
  const other = otherRisks > 0 ? inProportion(otherRisks * share(), bestEstimates) : undefined;
  const basic = addSeries([reserveRisk.scr, other ?? []]);
  const premiums = recentPremiums(lines.map((line) => project.lines[line].triangle));
  const operations = operational ? operationalRisk(basic, bestEstimates, premiums) : undefined;

  const runOff = {
    scr: addSeries([basic, operations ?? []]),
    bestEstimates,
    rateSensitivity: sum(provisions.map(({ flows }) => rateSensitivity(flows, discount))),
  };
  const margin = simplifiedMargin(runOff, simplification, rules, discount);
  const simplified = (how: (typeof SIMPLIFICATIONS)[number]): number | null => {
    const result = attempt(() => simplifiedMargin(runOff, how, rules, discount));
    return result instanceof InputError ? null : result.riskMargin;
  };
  const under = (id: RegimeId): number =>
    (id === regime ? margin : simplifiedMargin(runOff, simplification, REGIMES[id], discount)).riskMargin;
  return {
    bestEstimate,
    undiscountedBestEstimate: sum(provisions.map(({ reserve }) => reserve.total)),
    ...reserveRisk,
    bestEstimates,
    reserveRisk: reserveRisk.scr,
    otherRisks: other,
    operationalRisk: operations,
    ...margin,
    technicalProvisions: bestEstimate + margin.riskMargin,
    byRegime: Object.fromEntries(
      REGIME_IDS.filter((id) => id !== 'custom' || id === regime).map((id) => [id, under(id)]),
    ),
    bySimplification: Object.fromEntries(
      SIMPLIFICATIONS.map((how) => [how, simplified(how)]),
    ) as Margin['bySimplification'],
  };
}
