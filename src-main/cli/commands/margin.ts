import type { Command } from 'commander';
import { marginByYear, marginSummary } from '../../../src-core/report/sections/margin';
import { QUANTILE_METHOD_IDS, type QuantileMethodId } from '../../../src-core/reserving/quantile/models';
import { analyse, analysisCommand, type AnalysisFlags, type Presentation } from '../analysis';
import { choice } from '../arguments';

export const MARGINS: Presentation = {
  parts: ['margin'],
  json: ({ project, margin }) => ({
    triangles: project.lines.map(({ triangle: { name } }, line) => ({ name, ...margin?.lines[line] })),
    portfolio: margin?.portfolio,
  }),
  blocks: (results) => [
    ...results.project.lines.flatMap((_, line) => marginByYear(results, line)),
    marginSummary(results),
  ],
};

export function marginCommand(): Command {
  return analysisCommand('margin', 'the SCR run-off and the cost-of-capital risk margin')
    .addOption(
      choice('--method <fit>', 'the fit behind the quantile spread', QUANTILE_METHOD_IDS).default('individual'),
    )
    .action((files: string[], flags: AnalysisFlags & { method: QuantileMethodId }) =>
      analyse(
        files,
        flags,
        (settings) => ({ ...settings, margin: { ...settings.margin, method: flags.method } }),
        MARGINS,
      ),
    );
}
