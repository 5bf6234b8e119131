import type { Role } from '../../line/roles';
import type { Decisions, LineProposal, Mapping } from './mapping';

// Each of the user's answers, as a step from the decisions so far and the mapping that they gave.

/** Later decisions overrule earlier ones. */
export function together(earlier: Decisions, later: Partial<Decisions>): Decisions {
  const lines = Object.entries(later.lines ?? {}).map(([name, details]) => [
    name,
    { ...earlier.lines[name], ...details },
  ]);
  return {
    ...earlier,
    triangles: { ...earlier.triangles, ...later.triangles },
    lines: { ...earlier.lines, ...Object.fromEntries(lines) },
  };
}

/** A line's triangles, held in their roles under the name `to`. */
function pinned(decisions: Decisions, { triangles }: Mapping, name: string, to = name, settled?: boolean): Decisions {
  const own = triangles.filter(({ line }) => line === name);
  const entries = own.map(({ id, role }) => [
    id,
    { line: to, role, settled: settled ?? decisions.triangles[id]?.settled },
  ]);
  return together(decisions, { triangles: Object.fromEntries(entries) });
}

export const leaveOut = (decisions: Decisions, ...ids: string[]): Decisions =>
  together(decisions, { triangles: Object.fromEntries(ids.map((id) => [id, null])) });

/** The triangle that had this place is left out. */
export function move(decisions: Decisions, mapping: Mapping, id: string, line: string, role: Role): Decisions {
  const displaced = mapping.triangles.filter((one) => one.line === line && one.role === role).map((one) => one.id);
  return together(leaveOut(pinned(decisions, mapping, line), ...displaced), { triangles: { [id]: { line, role } } });
}

export const describe = (decisions: Decisions, line: string, details: Partial<LineProposal>): Decisions =>
  together(decisions, { lines: { [line]: details } });

/** If another line has that name, the two become one, and triangles of one role are summed. */
export function rename(decisions: Decisions, mapping: Mapping, from: string, to: string): Decisions {
  const merges = mapping.lines.some(({ name }) => name === to);
  const moved = pinned(pinned(decisions, mapping, to), mapping, from, to);
  return merges ? moved : describe(moved, to, decisions.lines[from] ?? {});
}

/** The answer that these lines are different business. */
export function keepApart(decisions: Decisions, mapping: Mapping, ...lines: string[]): Decisions {
  // A doubt that an earlier import left on a line is answered too. One that remains is found again.
  return lines.reduce(
    (all, line) => pinned(describe(all, line, { doubt: undefined }), mapping, line, line, true),
    decisions,
  );
}
