import type { Warning } from '../common/problems';
import type { Rows } from '../triangle/triangle';
import type { Line } from './line';
import type { ByRole } from './roles';

/** A line as it comes from a file. */
export interface NewLine extends Line {
  /** What the importer had to say about it. */
  importWarnings?: Warning[];
  /** Every cell, where the source was filled past the latest diagonal. Only a backtest reads them. */
  squares?: ByRole<Rows>;
}
