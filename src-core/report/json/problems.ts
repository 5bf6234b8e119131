import type { Warning } from '../../common/problems';
import { rankOf } from '../../valuation/ranks';
import type { Results } from '../../valuation/run';

/** How every JSON document ends. */
export interface ProblemsJson {
  warnings: Warning[];
  /** Figures that were asked for and could not be given. Absent where there is none. */
  errors?: Warning[];
}

export const problemsJson = ({ warnings, errors }: Required<ProblemsJson>): ProblemsJson => ({
  warnings: warnings.map((warning) => ({ ...warning, rank: rankOf(warning) })),
  ...(errors.length > 0 && { errors: errors.map((error) => ({ ...error, rank: 'blocker' as const })) }),
});

/** The run's warnings, then those of the triangles that do not lead a line, if they were run. */
export const warningsOf = ({ warnings, views = [] }: Results): Warning[] => [
  ...warnings,
  ...views.flatMap((view) => view.warnings),
];
