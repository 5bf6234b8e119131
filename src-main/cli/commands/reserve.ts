import type { Command } from 'commander';
import { triangleOf } from '../../../src-core/line/line';
import type { Role } from '../../../src-core/line/roles';
import { table, text, type Block } from '../../../src-core/report/model';
import { diversificationTables, sufficiencyTable } from '../../../src-core/report/sections/distribution';
import { baselineTables, mackTables, testTable } from '../../../src-core/report/sections/factors';
import { criteriaTable } from '../../../src-core/report/sections/fit';
import { positionTables } from '../../../src-core/report/sections/lines';
import { byOriginTable, portfolioSummary, reserveSummary } from '../../../src-core/report/sections/reserves';
import { METHODS, type MethodId } from '../../../src-core/reserving/methods';
import type { Triangle } from '../../../src-core/triangle/triangle';
import type { Results } from '../../../src-core/valuation/run';
import { methodSummary } from '../../../src-core/valuation/run-figures';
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
  const { name } = results.project.lines[line];
  if (Object.keys(results.reserves[line]).length === 0) return [];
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

/** An entry for each line's leading triangle, and for each other that holds paid or incurred amounts. */
function trianglesJson(results: Results, order: readonly string[]): object[] {
  const { project, analysis, reserves, views = [] } = results;
  const entry = (line: number, role: Role): { name: string; line: string; role: Role; origins: string[] } => {
    const { name, origins } = triangleOf(project.lines[line], role) as Triangle;
    return { name, line: project.lines[line].name, role, origins };
  };
  const entries = [
    ...project.lines.map(({ booked }, line) => ({
      ...entry(line, analysis.lines[line].role),
      ...reserves[line],
      ...(booked !== null && {
        booked: { amount: booked, sufficiency: Object.fromEntries(sufficiency(results, line)) },
      }),
    })),
    ...views.map((view) => ({ ...entry(view.line, view.role), ...view.reserves })),
  ];
  const places = new Map(order.map((name, i) => [name, i]));
  return entries.sort((a, b) => (places.get(a.name) ?? order.length) - (places.get(b.name) ?? order.length));
}

function linesJson({ project, valuation, figures, methods, reserves }: Results): object[] {
  return project.lines.map((line, i) => {
    const { name, currency, unit, originKind, segment, place, doubt } = line;
    const own = figures?.lines[i];
    const byMethod = methods.map((id) => [id, methodSummary(line, own, reserves[i], id)]);
    const inPortfolio = valuation.portfolio.lines.includes(i);
    return {
      name,
      inPortfolio,
      place,
      doubt: doubt ?? undefined,
      currency,
      unit,
      originKind,
      segment,
      ...own,
      ...Object.fromEntries(byMethod),
    };
  });
}

export const RESERVES: Presentation = {
  parts: ['reserves', 'figures', 'views'],
  json(results, order = []) {
    const { currency, unit } = results.valuation.portfolio;
    const triangles = trianglesJson(results, order);
    return {
      triangles,
      lines: linesJson(results),
      selected: results.figures?.total && { ...results.figures.total, currency, unit },
      portfolio: triangles.length > 1 ? results.portfolio : undefined,
      comparison: results.comparison,
    };
  },
  blocks: (results) => [
    ...results.project.lines.flatMap((_, line) => lineBlocks(results, line)),
    ...(results.portfolio && results.valuation.portfolio.lines.length > 1
      ? [portfolioSummary(results), ...diversificationTables(results, 'predictive')]
      : []),
    ...positionTables(results),
  ],
};

export function reserveCommand(): Command {
  return analysisCommand('reserve', 'reserves by quantile, next to chain ladder')
    .addOption(settingOption(SETTINGS.methods, '--method <m,m>'))
    .option('--compare', 'add the fit criteria, and the level at which each fit meets chain ladder')
    .action((files: string[], flags: AnalysisFlags & { method?: MethodId[]; compare?: boolean }) =>
      analyse(files, flags, (settings) => ({ ...settings, methods: flags.method ?? null }), {
        ...RESERVES,
        parts: [...RESERVES.parts, ...(flags.compare ? (['comparison'] as const) : [])],
      }),
    );
}
