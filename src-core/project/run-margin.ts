import { BASES } from '../capital/bases';
import type { LineScr } from '../capital/basis';
import { flatDiscount, presentValue } from '../capital/discounting';
import { riskMargin, type MarginYear } from '../capital/risk-margin';
import { PLACEHOLDER_RATE } from '../capital/settings';
import { list, percent } from '../common/words';
import { sum } from '../numerics/arrays';
import type { Analysis } from '../reserving/analysis';
import { chainLadderOf } from '../reserving/methods/chain-ladder';
import { valuationDate } from '../triangle/calendar';
import type { RunLog } from './log';
import type { Settings } from './settings';

export interface Margin extends LineScr {
  /** The chain-ladder mean, discounted. */
  bestEstimate: number;
  undiscountedBestEstimate: number;
  riskMargin: number;
  years: MarginYear[];
}

export interface MarginResults {
  /** Undefined where the figure could not be given; the run's errors say why. */
  lines: (Margin | undefined)[];
  portfolio: Margin | undefined;
}

export const MARGIN = 'margin';

export function runMargin(analysis: Analysis, { margin: settings, rearrange }: Settings, log: RunLog): MarginResults {
  const basis = BASES[settings.basis];
  const discount = flatDiscount(settings.rate ?? PLACEHOLDER_RATE);
  if (settings.rate === null) {
    log.warnings.push({
      code: 'placeholder-rate',
      method: MARGIN,
      message: `No discount rate was given, so a flat ${percent(PLACEHOLDER_RATE)} stands in. Set the risk-free rate (--rate) before you rely on the margin.`,
    });
  }

  const lines = analysis.lines.map(({ triangle }, line) =>
    log.guard({ triangle, method: MARGIN, label: 'The risk margin' }, (warn): Margin => {
      const { reserve, warnings } = chainLadderOf(analysis, line);
      warnings.forEach(warn);
      const capital = basis.line({ analysis, settings, rearrange, warn }, line);
      return {
        bestEstimate: presentValue(reserve.byCalendar, triangle.developmentGrain, discount),
        undiscountedBestEstimate: reserve.total,
        ...capital,
        ...riskMargin(capital.scr, settings.costOfCapital, discount),
      };
    }),
  );
  if (!lines.every((line) => line !== undefined)) return { lines, portfolio: undefined };

  const portfolio = log.guard({ method: MARGIN, label: "The portfolio's risk margin" }, (warn): Margin => {
    const dates = new Set(analysis.lines.flatMap(({ triangle }) => valuationDate(triangle) ?? []));
    if (dates.size > 1) {
      warn({
        code: 'valuation-dates-differ',
        message: `The portfolio adds triangles valued at different dates: ${list([...dates])}.`,
      });
    }
    const scr = basis.portfolio({ analysis, settings, rearrange, warn }, lines);
    return {
      bestEstimate: sum(lines.map((line) => line.bestEstimate)),
      undiscountedBestEstimate: sum(lines.map((line) => line.undiscountedBestEstimate)),
      scr,
      workings: [],
      ...riskMargin(scr, settings.costOfCapital, discount),
    };
  });
  return { lines, portfolio };
}
