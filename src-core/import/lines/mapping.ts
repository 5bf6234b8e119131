import type { Warning } from '../../common/problems';
import type { LineDetails } from '../../line/line';
import type { Role } from '../../line/roles';
import type { Triangle } from '../../triangle/triangle';

/** What becomes of one triangle that was found. */
export interface Assignment {
  id: string;
  /** Unique among those found. */
  name: string;
  /** Both are absent for one that is not used. */
  line?: string;
  role?: Role;
  /** Why it has that role, or why it is not used. */
  reason: string;
  /** The `id` of the triangle that it repeats. */
  sameAs?: string;
  /** What its amounts are multiplied by, to have the unit and the sign of its line. */
  factor: number;
  /** True where cells that were read as increments prove to be balances. */
  asBalance?: boolean;
}

export interface LineProposal extends LineDetails {
  /** The `premiumId` of a separate table of premiums. */
  premiums?: string;
}

export interface ProposedLine extends LineProposal {
  name: string;
  /** The line that its doubt is about. `misspelt` says that the two names look like one. */
  other?: { name: string; misspelt: boolean };
  /** What it must state, where that is its doubt. */
  lacks?: 'unit' | 'currency';
  /** Why it is outside the portfolio. */
  reason?: string;
  warnings: Warning[];
}

/** The table of lines and roles. `triangles` is in the order of what was found. */
export interface Mapping {
  triangles: Assignment[];
  lines: ProposedLine[];
}

/** What the user has said, now or at an earlier import. It overrules all evidence. */
export interface Decisions {
  /**
   * By `id`. Null leaves a triangle out, and any other entry uses it. Those that are `settled` are no views of one
   * another, unless they are in one line. Two that are given one line and one role are summed.
   */
  triangles: Record<string, { line?: string; role?: Role; settled?: boolean } | null>;
  lines: Record<string, Partial<LineProposal>>;
  /** The headings of columns that are known to name lines. */
  lineColumns?: string[];
}

export const noDecisions = (): Decisions => ({ triangles: {}, lines: {} });

/** A triangle that is in no line. */
export interface Unused extends Pick<Triangle, 'name' | 'source'> {
  reason: string;
}

/** The reason where the user has said so. */
export const LEFT_OUT = 'it was left out';
