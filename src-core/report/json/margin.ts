import { indices } from '../../numerics/arrays';
import type { Results } from '../../valuation/run';
import type { MarginResults } from '../../valuation/run-margin';
import { sensitivities } from '../../valuation/sensitivities';
import { describeScr } from '../sections/margin';

export function marginJson(results: Results, extras: { sensitivities?: boolean } = {}): object {
  const { project, margin, bases, adjustment, valuation } = results;
  const held = valuation.portfolio.lines;
  const named = <T>(all: { lines: (T | undefined)[]; portfolio: T | undefined }): object => {
    const entry = (line: number): object => {
      const { name, triangle, currency, unit } = results.analysis.lines[line];
      return { name: triangle.name, line: name, currency, unit, ...all.lines[line] };
    };
    const outside = indices(project.lines.length).filter((line) => all.lines[line] && !held.includes(line));
    return {
      triangles: held.map(entry),
      outsidePortfolio: outside.length ? outside.map(entry) : undefined,
      portfolio: all.portfolio,
    };
  };
  return {
    ...named(margin as MarginResults),
    currency: valuation.portfolio.currency,
    unit: valuation.portfolio.unit,
    basis: project.settings.margin.basis,
    regime: valuation.regime,
    rules: valuation.rules,
    valuationDate: valuation.date,
    notes: describeScr(results),
    bases:
      bases &&
      Object.fromEntries(
        Object.entries(bases).map(([id, own]) => [id, { ...named(own), warnings: own.warnings, errors: own.errors }]),
      ),
    sensitivities:
      extras.sensitivities && margin?.portfolio
        ? sensitivities(results).map(({ label, outcome }) => ({
            label,
            ...(typeof outcome === 'string'
              ? { error: outcome }
              : { bestEstimate: outcome.bestEstimate, riskMargin: outcome.riskMargin }),
          }))
        : undefined,
    riskAdjustment: adjustment && named(adjustment),
  };
}
