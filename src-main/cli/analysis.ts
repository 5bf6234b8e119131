import { Command, type Option } from 'commander';
import type { Warning } from '../../src-core/common/problems';
import { newProject, type Project } from '../../src-core/project/project';
import { run, type Part, type Results } from '../../src-core/valuation/run';
import type { Settings } from '../../src-core/valuation/settings';
import type { Block } from '../../src-core/report/model';
import { lineOptions, linesFrom, withIncurred, type LineFlags } from './lines';
import { outputOptions, print, showProgress, writeProjectOrReport, type OutputFlags } from './output';
import { readingOptions, readLines, type ReadFlags } from './reading';
import { marginOptions, modelOptions, settingsFrom, type SettingFlags } from './settings';

export type AnalysisFlags = Omit<ReadFlags, 'basis'> & SettingFlags & LineFlags & OutputFlags;

export function withOptions(command: Command, options: readonly Option[]): Command {
  return options.reduce((all, option) => all.addOption(option), command);
}

/** A command that reads triangles and takes every setting, so that any of them can write the whole report. */
export function analysisCommand(name: string, description: string): Command {
  const command = new Command(name).description(description).argument('<file...>', 'workbooks or delimited text');
  return withOptions(command, [
    ...outputOptions(),
    ...modelOptions(),
    ...lineOptions(),
    ...marginOptions(),
    ...readingOptions(),
  ]);
}

export interface Presentation {
  parts: Part[];
  json(results: Results): object;
  blocks(results: Results): Block[];
}

export async function analyse(
  files: string[],
  flags: AnalysisFlags,
  adjust: (settings: Settings) => Settings,
  presentation: Presentation,
): Promise<void> {
  const reading = { ...flags, basis: undefined };
  const { lines, warnings } = await readLines(files, reading);
  const settings = adjust(await settingsFrom(flags));
  if (flags.counts && settings.model.exposure !== 'counts')
    warnings.push({ code: 'counts-unused', message: 'The claim counts are not used without --exposure counts.' });
  const data = await withIncurred(lines, reading, settings.methods?.includes('munich') ?? false);
  const project = { ...newProject([], settings), lines: linesFrom(data, flags) };
  await present(
    project,
    [...files, ...(flags.counts ?? []), ...(flags.incurred ?? []), flags.curve ?? '', flags.premiums ?? ''],
    flags,
    presentation,
    warnings,
  );
}

export async function present(
  project: Project,
  inputs: string[],
  flags: OutputFlags,
  presentation: Presentation,
  warnings: Warning[] = [],
): Promise<void> {
  const results = run(project, presentation.parts, { progress: showProgress('Calculating') });
  if (flags.out) {
    const { buildReport } = await import('../../src-core/report/report');
    await writeProjectOrReport(flags.out, inputs, project, (edition) =>
      buildReport(project, edition, { previous: results, progress: showProgress('Writing the report') }),
    );
  }
  print(flags, {
    json: () => presentation.json(results),
    blocks: () => presentation.blocks(results),
    warnings: [...warnings, ...results.warnings],
    errors: results.errors,
  });
}
