import { Command } from 'commander';
import type { Warning } from '../../src-core/common/problems';
import type { Project } from '../../src-core/project/project';
import { ALL_PARTS, run, type Part, type Results } from '../../src-core/project/run';
import type { Settings } from '../../src-core/project/settings';
import type { Block } from '../../src-core/report/model';
import { buildReport } from '../../src-core/report/report';
import { outputOptions, print, writeReport, type OutputFlags } from './output';
import { readingOptions, readLines, type ReadFlags } from './reading';
import { settingOptions, settingsFrom, type SettingFlags } from './settings';

export type AnalysisFlags = Omit<ReadFlags, 'basis'> & SettingFlags & OutputFlags;

/** A command that reads triangles and takes every setting, so that any of them can write the whole report. */
export function analysisCommand(name: string, description: string): Command {
  const command = new Command(name).description(description).argument('<file...>', 'workbooks or delimited text');
  for (const option of [...outputOptions(), ...settingOptions(), ...readingOptions()]) command.addOption(option);
  return command;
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
  const { lines, warnings } = await readLines(files, { ...flags, basis: undefined });
  const settings = adjust(settingsFrom(flags));
  if (flags.counts && settings.model.exposure !== 'counts')
    warnings.push({ code: 'counts-unused', message: 'The claim counts are not used without --exposure counts.' });
  await present({ lines, settings }, [...files, ...(flags.counts ?? [])], flags, presentation, warnings);
}

export async function present(
  project: Project,
  inputs: string[],
  flags: OutputFlags,
  presentation: Presentation,
  warnings: Warning[] = [],
): Promise<void> {
  const results = run(project, presentation.parts);
  if (flags.out)
    await writeReport(flags.out, inputs, () => buildReport(run(project, ALL_PARTS, { previous: results })));
  print(flags, {
    json: () => presentation.json(results),
    blocks: () => presentation.blocks(results),
    warnings: [...warnings, ...results.warnings],
    errors: results.errors,
  });
}
