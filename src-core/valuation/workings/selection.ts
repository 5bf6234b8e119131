import type { Warning } from '../../common/problems';
import { chainLadderOf } from '../../reserving/chain-ladder/model';
import type { Results } from '../run';

export interface SelectedByOrigin {
  origins: { chainLadder: number; selected: number; ultimate: number }[];
  warnings: Warning[];
}

/** The selected reserve beside chain ladder's. Throws an InputError if the line has none. */
export function selectedByOrigin({ project, analysis, valuation }: Results, line: number): SelectedByOrigin {
  const [{ reserve, warnings }, ladder] = [valuation.provision(line), chainLadderOf(analysis, line)];
  const { paid } = project.lines[line].figures;
  return {
    origins: reserve.byOrigin.map((selected, r) => ({
      chainLadder: ladder.reserve.byOrigin[r],
      selected,
      ultimate: (paid?.[r] ?? ladder.toDate[r]) + selected,
    })),
    warnings,
  };
}
