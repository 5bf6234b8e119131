import type { Command } from 'commander';
import { byOriginTable, portfolioSummary, reserveSummary } from '../../../src-core/report/sections/reserves';
import { criteriaTable } from '../../../src-core/report/sections/fit';
import { METHOD_IDS, type MethodId } from '../../../src-core/reserving/methods';
import { analyse, analysisCommand, type AnalysisFlags, type Presentation } from '../analysis';
import { listOf, oneOf } from '../arguments';

export const RESERVES: Presentation = {
  parts: ['reserves'],
  json: ({ project, reserves, comparison }) => ({
    triangles: project.lines.map(({ triangle: { name, origins } }, line) => ({ name, origins, ...reserves[line] })),
    comparison,
  }),
  blocks: (results) => [
    ...results.project.lines
      .flatMap(({ triangle }, line) => [
        reserveSummary(results, line),
        byOriginTable(results, line, 'reserve') ?? [],
        results.comparison ? criteriaTable(results, triangle.name, results.comparison.triangles[line]) : [],
      ])
      .flat(),
    ...(results.project.lines.length > 1 ? [portfolioSummary(results)] : []),
  ],
};

export function reserveCommand(): Command {
  return analysisCommand('reserve', 'reserves by quantile, next to chain ladder')
    .option(
      '--method <m,m>',
      `from ${METHOD_IDS.join(', ')} (default: chain-ladder,individual, with longitudinal for several triangles)`,
      listOf(oneOf(METHOD_IDS)),
    )
    .option('--compare', 'add the fit criteria, and the level at which each fit meets chain ladder')
    .action((files: string[], flags: AnalysisFlags & { method?: MethodId[]; compare?: boolean }) =>
      analyse(files, flags, (settings) => ({ ...settings, methods: flags.method ?? null }), {
        ...RESERVES,
        parts: flags.compare ? ['reserves', 'comparison'] : ['reserves'],
      }),
    );
}
