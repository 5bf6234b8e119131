import { Command } from 'commander';
import { InputError } from '../../../src-core/common/problems';
import { leadOf } from '../../../src-core/line/line';
import { newProject } from '../../../src-core/project/project';
import type { Block } from '../../../src-core/report/model';
import { caseTable, ENOUGH_CASES, scoreTable, uniformityCharts } from '../../../src-core/report/sections/validation';
import { SCORED_METHOD_IDS, type ScoredMethodId } from '../../../src-core/reserving/backtest/forecasts';
import { backtest, BACKTESTED, type MethodBacktest } from '../../../src-core/valuation/backtest';
import { LIMITS } from '../../../src-core/valuation/settings';
import { withOptions, type AnalysisFlags } from '../analysis';
import { listOf, numberIn, oneOf } from '../arguments';
import { factorRuleOptions, linesFrom } from '../lines';
import { outputOptions, print, showProgress, writeProjectOrReport } from '../output';
import { readingOptions, readLines } from '../reading';
import { modelOptions, settingsFrom } from '../settings';

const asJson = ({ method, cases, skipped, scores }: MethodBacktest): object => ({
  method,
  ks: null,
  ...scores,
  cases,
  skipped,
});

export function backtestCommand(): Command {
  const command = new Command('backtest')
    .description("score each method's quantiles against what was paid later")
    .argument('<file...>', 'full squares, or triangles')
    .option(
      '--method <m,m>',
      `from ${SCORED_METHOD_IDS.join(', ')} (default: ${BACKTESTED.join()})`,
      listOf(oneOf(SCORED_METHOD_IDS)),
    )
    .option(
      '--holdout <k>',
      'hide the last diagonals (default: 1, or all of a square past its upper triangle)',
      numberIn(LIMITS.holdout),
    );
  return withOptions(command, [
    ...outputOptions(['xlsx', 'pdf']),
    ...modelOptions(),
    ...factorRuleOptions(),
    ...readingOptions(),
  ]).action(score);
}

async function score(
  files: string[],
  flags: AnalysisFlags & { method?: ScoredMethodId[]; holdout?: number },
): Promise<void> {
  const { lines, findings, warnings } = await readLines(files, { ...flags, basis: undefined });
  const valued = linesFrom(lines, flags);
  const project = { ...newProject([], await settingsFrom(flags, valued)), lines: valued };
  const unread = findings.skipped
    .filter(({ code }) => code === 'no-amounts')
    .map(({ message }) => ({ name: message.split(': ')[0], reason: 'it holds no amount' }));
  const tests = backtest(project, {
    methods: flags.method ?? BACKTESTED,
    holdout: flags.holdout ?? null,
    progress: showProgress('Scoring'),
  }).map((test) => ({ ...test, skipped: [...test.skipped, ...unread] }));
  const [first] = tests;
  if (tests.every(({ scores }) => !scores))
    throw new InputError(
      'nothing-scored',
      `No triangle could be scored. For ${first.skipped[0].name}, ${first.skipped[0].reason}.`,
    );

  const blocks = (all: boolean): Block[] => [
    scoreTable(tests),
    ...uniformityCharts(tests),
    ...(all ? lines.map(({ name }) => caseTable(tests, name)) : []),
  ];
  if (flags.out)
    await writeProjectOrReport(flags.out, files, project, () => ({
      title: 'Backtest',
      subtitle: files.join(', '),
      signed: false,
      sections: [{ title: 'Backtest', blocks: blocks(true) }],
    }));
  const imported = valued.flatMap((line) =>
    line.importWarnings
      .filter(({ code }) => code !== 'projections-ignored')
      .map((warning) => ({ ...warning, line: line.name, triangle: leadOf(line).triangle.name })),
  );
  print(flags, {
    json: () => ({
      ...asJson(first),
      ...(tests.length > 1 && { methods: Object.fromEntries(tests.map((test) => [test.method, asJson(test)])) }),
    }),
    blocks: () => blocks(lines.length < ENOUGH_CASES),
    warnings: [...warnings, ...imported],
    errors: [],
  });
}
