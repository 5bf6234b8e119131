import type { LineCapital } from '../capital/settings';
import type { Warning } from '../common/problems';
import { plainLine, type Line } from '../reserving/selection';
import type { Rows, Triangle } from '../triangle/triangle';
import type { Blend } from '../valuation/selected';
import { defaultSettings, type Settings } from '../valuation/settings';
import type { Ratemaking } from './ratemaking';

export interface ProjectLine extends Line {
  /** What the importer had to say about the triangle. */
  importWarnings: Warning[];
  /** The methods selected for the best estimate. A later blend overrules an earlier one; the default is chain ladder. */
  blends: Blend[];
  capital: LineCapital;
  /** The undiscounted reserve in the accounts, whose probability of sufficiency is wanted. */
  booked: number | null;
  /** Every cell, if the source was filled past the latest diagonal. Only a backtest reads it. */
  square?: Rows;
}

/** One change that the user made. */
export interface AuditEntry {
  /** ISO 8601, in UTC. */
  time: string;
  line?: string;
  action: string;
  reason?: string;
}

/** The lines and settings of one valuation. */
export interface Close {
  lines: ProjectLine[];
  settings: Settings;
}

/** Everything that a result depends on. The window and the command line both build one and run it. */
export interface Project extends Close {
  /** Named on the report. */
  undertaking: string;
  audit: AuditEntry[];
  /** The close that this one was rolled forward from. */
  previous: Close | null;
  ratemaking: Ratemaking | null;
}

export type NewData = Pick<ProjectLine, 'triangle'> & Partial<Pick<ProjectLine, 'importWarnings' | 'square'>>;

export function newLine({ triangle, importWarnings = [], square }: NewData): ProjectLine {
  return {
    ...plainLine(triangle),
    importWarnings,
    blends: [],
    capital: { segment: null, sigma: 'standard' },
    booked: null,
    square,
  };
}

export function newProject(triangles: readonly Triangle[], settings: Settings = defaultSettings()): Project {
  return {
    lines: triangles.map((triangle) => newLine({ triangle })),
    settings,
    undertaking: '',
    audit: [],
    previous: null,
    ratemaking: null,
  };
}
