import type { Warning } from '../common/problems';
import type { Analysis } from '../reserving/analysis';
import type { CapitalSettings } from './settings';

export interface BasisContext {
  analysis: Analysis;
  settings: CapitalSettings;
  rearrange: boolean;
  warn(warning: Warning): void;
}

export interface LineScr {
  /** By future year, from t = 0. */
  scr: number[];
  /** The amounts by year that the SCR was worked out from. */
  workings: { label: string; values: number[] }[];
}

/** A way to project the SCR for reserve risk. */
export interface ScrBasis {
  label: string;
  /** What it measures, and how lines are combined, for the report. */
  meaning: string;
  /** Both throw an InputError if the data allow no result. */
  line(context: BasisContext, line: number): LineScr;
  portfolio(context: BasisContext, lines: readonly LineScr[]): number[];
}
