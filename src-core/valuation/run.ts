import { BASIS_IDS, type BasisId } from '../capital/bases';
import { InputError, type Warning } from '../common/problems';
import type { Project } from '../project/project';
import type { Analysis } from '../reserving/analysis';
import { compare, type Comparison } from '../reserving/comparison';
import { dataWarnings } from '../reserving/data-warnings';
import type { MethodId, MethodResults } from '../reserving/methods';
import { RunLog } from './log';
import { runAdjustment, type AdjustmentResults } from './run-adjustment';
import { MARGIN, runMargin, type MarginResults } from './run-margin';
import { methodsOf, runPortfolio, runReserves, type PortfolioReserves } from './run-reserves';
import { validSettings } from './settings';
import { valuationOf, type Valuation } from './valuation';

export const ALL_PARTS = ['reserves', 'comparison', 'margin', 'bases', 'adjustment'] as const;
export type Part = (typeof ALL_PARTS)[number];

/** The margin on a basis that is shown for comparison. Its failures are not the run's. */
export interface BasisResults extends MarginResults {
  warnings: Warning[];
  errors: Warning[];
}

export interface Results {
  /** The project as it was run, with its settings in order. */
  project: Project;
  analysis: Analysis;
  valuation: Valuation;
  methods: MethodId[];
  /** By line. A method that failed on a line is absent there, and `errors` says why. */
  reserves: MethodResults[];
  /** Present for several lines. */
  portfolio?: PortfolioReserves;
  comparison?: Comparison;
  margin?: MarginResults;
  bases?: Record<BasisId, BasisResults>;
  adjustment?: AdjustmentResults;
  warnings: Warning[];
  errors: Warning[];
}

export interface RunOptions {
  /** Its fits are reused if the lines are the same objects and the model settings are equal. */
  previous?: Results;
  /** Runs these methods, whatever the settings say. */
  methods?: MethodId[];
  progress?(fraction: number): void;
}

/** Computes the parts asked for. */
export function run(given: Project, parts: readonly Part[] = ALL_PARTS, options: RunOptions = {}): Results {
  if (given.lines.length === 0) throw new InputError('no-triangle', 'There is no triangle to work on.');
  const project = { ...given, settings: validSettings(given.settings) };
  const { lines, settings } = project;
  const { previous } = options;
  const reusable =
    previous?.analysis.lines === lines && JSON.stringify(previous.analysis.settings) === JSON.stringify(settings.model);
  const analysis: Analysis = reusable ? previous.analysis : { lines, settings: settings.model };
  const valuation = valuationOf(project, analysis);
  const wanted = (part: Part): boolean => parts.includes(part);

  const methods = wanted('reserves') ? (options.methods ?? methodsOf(project)) : [];
  const log = new RunLog(options.progress);
  log.expect(
    lines.length *
      (methods.length +
        Number(wanted('margin')) +
        Number(wanted('adjustment')) +
        (wanted('bases') ? BASIS_IDS.length : 0)),
  );
  analysis.progress = log.progress;
  for (const { importWarnings, triangle } of lines) {
    log.warnings.push(
      ...[...importWarnings, ...dataWarnings(triangle)].map((warning) => ({ ...warning, triangle: triangle.name })),
    );
  }
  if (wanted('margin') || wanted('bases') || wanted('adjustment'))
    log.warnings.push(...valuation.warnings.map((warning) => ({ ...warning, method: MARGIN })));

  const onBasis = (id: BasisId): BasisResults => {
    const own = log.aside();
    return { ...runMargin(project, analysis, valuation, id, own), warnings: own.warnings, errors: own.errors };
  };
  const reserves = methods.length ? runReserves(analysis, methods, settings, log) : lines.map(() => ({}));
  return {
    project,
    analysis,
    valuation,
    methods,
    reserves,
    portfolio: lines.length > 1 ? runPortfolio(analysis, methods, reserves, log) : undefined,
    comparison: wanted('comparison') ? compare(analysis, reserves, settings.quantiles) : undefined,
    margin: wanted('margin') ? runMargin(project, analysis, valuation, settings.margin.basis, log) : undefined,
    bases: wanted('bases')
      ? (Object.fromEntries(BASIS_IDS.map((id) => [id, onBasis(id)])) as Results['bases'])
      : undefined,
    adjustment: wanted('adjustment') ? runAdjustment(project, analysis, valuation, log) : undefined,
    warnings: log.warnings,
    errors: log.errors,
  };
}
