import { InputError, type Warning } from '../common/problems';
import type { Analysis } from '../reserving/analysis';
import { compare, type Comparison } from '../reserving/comparison';
import { dataWarnings } from '../reserving/data-warnings';
import type { MethodId, MethodResults } from '../reserving/methods';
import { RunLog } from './log';
import type { Project } from './project';
import { runMargin, type MarginResults } from './run-margin';
import { methodsOf, runReserves } from './run-reserves';
import { validSettings } from './settings';

export type Part = 'reserves' | 'comparison' | 'margin';
export const ALL_PARTS: readonly Part[] = ['reserves', 'comparison', 'margin'];

export interface Results {
  /** The project as it was run, with its settings in order. */
  project: Project;
  analysis: Analysis;
  methods: MethodId[];
  /** By line. A method that failed on a line is absent there, and `errors` says why. */
  reserves: MethodResults[];
  comparison?: Comparison;
  margin?: MarginResults;
  warnings: Warning[];
  errors: Warning[];
}

export interface RunOptions {
  /** Its fits are reused if the lines are the same objects and the model settings are equal. */
  previous?: Results;
  progress?(fraction: number): void;
}

/** Computes the parts asked for. */
export function run(
  given: Project,
  parts: readonly Part[] = ALL_PARTS,
  { previous, progress }: RunOptions = {},
): Results {
  if (given.lines.length === 0) throw new InputError('no-triangle', 'There is no triangle to work on.');
  const project = { ...given, settings: validSettings(given.settings) };
  const { lines, settings } = project;
  const reusable =
    previous?.analysis.lines === lines && JSON.stringify(previous.analysis.settings) === JSON.stringify(settings.model);
  const analysis: Analysis = reusable ? previous.analysis : { lines, settings: settings.model };

  const log = new RunLog(progress);
  for (const line of lines) {
    const warnings = [...line.importWarnings, ...dataWarnings(line, settings.model)];
    log.warnings.push(...warnings.map((warning) => ({ ...warning, triangle: line.triangle.name })));
  }
  const methods = parts.includes('reserves') ? methodsOf(project) : [];
  log.expect(lines.length * (methods.length + (parts.includes('margin') ? 1 : 0)));
  const reserves = methods.length ? runReserves(analysis, methods, settings, log) : lines.map(() => ({}));
  const comparison = parts.includes('comparison') ? compare(analysis, reserves, settings.quantiles) : undefined;
  const margin = parts.includes('margin') ? runMargin(analysis, settings, log) : undefined;
  return { project, analysis, methods, reserves, comparison, margin, warnings: log.warnings, errors: log.errors };
}
