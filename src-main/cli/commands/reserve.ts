import type { Command } from 'commander';
import type { Results } from '../../../src-core/valuation/run';
import { table, text, type Block } from '../../../src-core/report/model';
import { diversificationTables, sufficiencyTable } from '../../../src-core/report/sections/distribution';
import { baselineTables, mackTables, testTable } from '../../../src-core/report/sections/factors';
import { criteriaTable } from '../../../src-core/report/sections/fit';
import { byOriginTable, portfolioSummary, reserveSummary } from '../../../src-core/report/sections/reserves';
import { METHODS, type MethodId } from '../../../src-core/reserving/methods';
import { SETTINGS } from '../../../src-core/valuation/settings';
import { analyse, analysisCommand, type AnalysisFlags, type Presentation } from '../analysis';
import { settingOption } from '../setting-options';

/** By method: the probability that the booked reserve suffices. */
function sufficiency({ project, analysis, methods, reserves }: Results, line: number): [MethodId, number][] {
  const { booked } = project.lines[line];
  return methods.flatMap((id): [MethodId, number][] => {
    const distribution = booked !== null && reserves[line][id] && METHODS[id].distribution?.(analysis, [line]);
    return distribution ? [[id, distribution.cdf(booked)]] : [];
  });
}

function lineBlocks(results: Results, line: number): Block[] {
  const { name } = results.project.lines[line].triangle;
  const { mack, predictive, ...others } = results.reserves[line];
  const booked = sufficiency(results, line).map(([id, probability]) => [METHODS[id].label, probability]);
  return [
    reserveSummary(results, line),
    byOriginTable(results, line, 'reserve') ?? [],
    mack ? [...mackTables(results, line), testTable(results, line)] : [],
    baselineTables(results, line),
    predictive && (mack || Object.keys(others).length) ? sufficiencyTable(results, line, 'predictive') : [],
    booked.length
      ? table(
          `${name}: the booked reserve`,
          [text('Method'), { label: 'Probability of sufficiency', format: 'percent' }],
          booked,
        )
      : [],
    results.comparison ? criteriaTable(results, name, results.comparison.triangles[line]) : [],
  ].flat();
}

export const RESERVES: Presentation = {
  parts: ['reserves'],
  json: (results) => ({
    triangles: results.project.lines.map(({ triangle: { name, origins }, booked }, line) => ({
      name,
      origins,
      ...results.reserves[line],
      ...(booked !== null && {
        booked: { amount: booked, sufficiency: Object.fromEntries(sufficiency(results, line)) },
      }),
    })),
    portfolio: results.portfolio,
    comparison: results.comparison,
  }),
  blocks: (results) => [
    ...results.project.lines.flatMap((_, line) => lineBlocks(results, line)),
    ...(results.portfolio ? [portfolioSummary(results), ...diversificationTables(results, 'predictive')] : []),
  ],
};

export function reserveCommand(): Command {
  return analysisCommand('reserve', 'reserves by quantile, next to chain ladder')
    .addOption(settingOption(SETTINGS.methods, '--method <m,m>'))
    .option('--compare', 'add the fit criteria, and the level at which each fit meets chain ladder')
    .action((files: string[], flags: AnalysisFlags & { method?: MethodId[]; compare?: boolean }) =>
      analyse(files, flags, (settings) => ({ ...settings, methods: flags.method ?? null }), {
        ...RESERVES,
        parts: flags.compare ? ['reserves', 'comparison'] : ['reserves'],
      }),
    );
}
