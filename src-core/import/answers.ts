import { spread, type PerLine } from '../common/per-line';
import { InputError } from '../common/problems';
import { list } from '../common/words';
import type { LineDetails } from '../line/line';
import { ROLES, type Role } from '../line/roles';
import { LINE_SETTINGS } from '../line/settings';
import { describe, leaveOut, rename, together } from './lines/decide';
import type { Assignment, Decisions, Mapping } from './lines/mapping';
import { propose } from './lines/proposal';
import type { Findings } from './triangles/found';

/** What the command's flags or a script say of triangles and lines, by their names. */
export interface Answers {
  /** Only these triangles or lines are used, and they are different business. */
  triangle?: string[];
  assign?: { triangle: string; line?: string; role: Role | 'none' }[];
  /** The first line of each pair is added to the second, or renamed. */
  merge?: [string, string][];
  /** The headings of columns that name lines. */
  group?: string[];
  details?: Partial<Record<keyof typeof LINE_SETTINGS, PerLine<unknown>>>;
}

const same = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The triangle with this name, else those of the line with it. */
function called({ triangles }: Mapping, name: string): Assignment[] {
  const own = triangles.filter((one) => same(one.name, name));
  return own.length ? own : triangles.filter(({ line }) => same(line, name));
}

function unknownName({ triangles }: Mapping, name: string): never {
  const known = list(
    triangles.map((one) => `"${one.name}"`),
    20,
  );
  throw new InputError('no-triangle', `No triangle is named "${name.toLowerCase()}". Those found are ${known}.`);
}

/** The list was split at its commas, and a name may have some of its own. */
function named(mapping: Mapping, parts: readonly string[]): Assignment[] {
  if (parts.length === 0) return [];
  for (let taken = parts.length; taken > 0; taken--) {
    const own = [', ', ','].flatMap((comma) => called(mapping, parts.slice(0, taken).join(comma)));
    if (own.length) return [...own, ...named(mapping, parts.slice(taken))];
  }
  return unknownName(mapping, parts[0]);
}

function onlyNamed(decisions: Decisions, mapping: Mapping, parts: readonly string[]): Decisions {
  const wanted = new Set(named(mapping, parts));
  const lines = new Set([...wanted].map(({ line }) => line));
  const follows = ({ line, role }: Assignment): boolean => role !== undefined && !ROLES[role].side && lines.has(line);
  const others = mapping.triangles.filter((one) => !wanted.has(one) && !follows(one)).map(({ id }) => id);
  // A line that is named keeps its roles; triangles that are named one by one are judged afresh.
  const entries = [...wanted].map(({ id, name, line, role }) => {
    const byLine = !parts.join().toLowerCase().includes(name.toLowerCase().replaceAll(', ', ','));
    return [id, { ...(byLine && { line, role }), ...decisions.triangles[id], settled: true }];
  });
  return together(leaveOut(decisions, ...others), { triangles: Object.fromEntries(entries) });
}

function withDetails(decisions: Decisions, { lines, triangles }: Mapping, { details = {} }: Answers): Decisions {
  const targets = lines.map(({ name, place }) => ({ names: [name], place }));
  const projected = triangles.filter(({ role }) => role && ['paid', 'incurred'].includes(ROLES[role].measure));
  const byTriangle = projected.map(
    ({ line }) => targets.find(({ names: [name] }) => name === line) as (typeof targets)[number],
  );
  return Object.entries(LINE_SETTINGS).reduce((all, [key, setting]) => {
    const [flag] = (setting.flag ?? key).split(' ');
    const items = details[key as keyof typeof details];
    const values =
      items && spread(flag, items, [targets, targets.filter(({ place }) => place === 'portfolio'), byTriangle]);
    return [...(values ?? [])].reduce(
      (so, [target, value]) => describe(so, target.names[0], { [key]: value } as Partial<LineDetails>),
      all,
    );
  }, decisions);
}

/** The importer's proposal, once the answers have had their say. */
export function mappingFrom(findings: Findings, answers: Answers, start: Decisions): Mapping {
  let decisions: Decisions = { ...start, lineColumns: answers.group };
  let mapping = propose(findings, decisions);
  const decide = (next: Decisions): void => {
    if (next !== decisions) [decisions, mapping] = [next, propose(findings, next)];
  };
  for (const { triangle, line, role } of answers.assign ?? []) {
    const { id } = mapping.triangles.find(({ name }) => same(name, triangle)) ?? unknownName(mapping, triangle);
    const held = line === undefined ? decisions : rename(decisions, mapping, line, line);
    decide(together(held, { triangles: { [id]: role === 'none' ? null : { line, role, settled: true } } }));
  }
  for (const [from, to] of answers.merge ?? []) {
    const line = mapping.lines.find(({ name }) => same(name, from)) ?? unknownName(mapping, from);
    decide(rename(decisions, mapping, line.name, to));
  }
  if (answers.triangle) decide(onlyNamed(decisions, mapping, answers.triangle));
  decide(withDetails(decisions, mapping, answers));
  return mapping;
}
