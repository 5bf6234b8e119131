import { warningsWhere } from '../../common/problems';
import { byRole } from '../../line/roles';
import type { Close } from '../../valuation/close';
import { regimeOf } from '../../valuation/valuation';
import type { Project } from '../project';

/** The corrections since format version 1 that move a figure of one of these closes. None moves a best estimate. */
function corrections(closes: readonly Close[]): string[] {
  const lines = closes.flatMap((close) => close.lines);
  return warningsWhere([
    [
      'adjustment',
      true,
      "IFRS 17's present value is now the best estimate, and the risk adjustment and the predictive SCR are measured about it.",
    ],
    [
      'selection',
      lines.some(({ blends }) => blends.length),
      'The Merz-Wüthrich, re-reserving and bootstrap SCRs, and their margins, now follow the selected methods.',
    ],
    [
      'override',
      lines.some(({ selections }) => byRole(selections).some(([, { overrides }]) => overrides.length)),
      "An overridden factor no longer adds to the bootstrap's noise, which moves its quantiles and the SCRs that rest on it.",
    ],
    [
      'duration',
      closes.some((close) => close.settings.margin.simplification === 'duration' || regimeOf(close).rules.taper < 1),
      'The duration simplification now applies the taper, which lowers its margin under rules that have one.',
    ],
  ]).map(({ message }) => message);
}

/** A project of format version 1 gets one notice of the risk figures that now differ, which its first line holds for all. */
export function withRiskCorrected(project: Project): Project {
  const moved = corrections(project.previous ? [project, project.previous] : [project]);
  const notice = {
    code: 'risk-corrected',
    message: `Some figures differ from those of the release that saved this project. ${moved.join(' ')} The best estimate is as it was.`,
  };
  return {
    ...project,
    lines: project.lines.map((line, i) =>
      i === 0 ? { ...line, importWarnings: [...line.importWarnings, notice] } : line,
    ),
  };
}
