import type { Command } from 'commander';
import { indices } from '../../../src-core/numerics/arrays';
import { describeScr, marginByYear, marginSummary } from '../../../src-core/report/sections/margin';
import {
  adjustmentTable,
  basesTables,
  regimeTable,
  sensitivityTable,
} from '../../../src-core/report/sections/margin-comparisons';
import type { QuantileMethodId } from '../../../src-core/reserving/quantile/models';
import type { MarginResults } from '../../../src-core/valuation/run-margin';
import { sensitivities } from '../../../src-core/valuation/sensitivities';
import { SETTINGS } from '../../../src-core/valuation/settings';
import { analyse, analysisCommand, type AnalysisFlags, type Presentation } from '../analysis';
import { settingOption } from '../setting-options';

interface Extras {
  allBases?: boolean;
  sensitivities?: boolean;
  ifrs17?: boolean;
}

export function margins(extras: Extras): Presentation {
  return {
    parts: [
      'margin',
      'figures',
      ...(extras.allBases ? (['bases'] as const) : []),
      ...(extras.ifrs17 ? (['adjustment'] as const) : []),
    ],
    json(results) {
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
            Object.entries(bases).map(([id, own]) => [
              id,
              { ...named(own), warnings: own.warnings, errors: own.errors },
            ]),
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
    },
    blocks: (results) => [
      ...results.valuation.portfolio.lines.flatMap((line) => marginByYear(results, line)),
      marginSummary(results),
      regimeTable(results),
      ...basesTables(results),
      ...(extras.sensitivities ? sensitivityTable(results) : []),
      ...adjustmentTable(results),
    ],
  };
}

export function marginCommand(): Command {
  return analysisCommand('margin', 'the SCR run-off and the cost-of-capital risk margin')
    .addOption(settingOption(SETTINGS.margin.method, '--method <fit>'))
    .option('--all-bases', 'add the margin on every SCR basis')
    .option('--sensitivities', 'add its sensitivities to the rates, the cost of capital and the tail')
    .option('--ifrs17', 'add the IFRS 17 risk adjustment; any --ra option does so too')
    .action((files: string[], flags: AnalysisFlags & Extras & { method?: QuantileMethodId }) => {
      const ifrs17 = flags.ifrs17 ?? Object.keys(flags).some((key) => /^ra[A-Z]/.test(key));
      return analyse(
        files,
        flags,
        (settings) => ({ ...settings, margin: { ...settings.margin, method: flags.method ?? settings.margin.method } }),
        margins({ ...flags, ifrs17 }),
      );
    });
}
