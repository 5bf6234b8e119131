import { InvalidArgumentError, type Option } from 'commander';
import { InputError } from '../../src-core/common/problems';
import { list } from '../../src-core/common/words';
import { describe, leaveOut, rename, together } from '../../src-core/import/lines/decide';
import type { Assignment, Decisions, Mapping } from '../../src-core/import/lines/mapping';
import { propose } from '../../src-core/import/lines/proposal';
import type { Findings } from '../../src-core/import/triangles/found';
import type { LineDetails } from '../../src-core/line/line';
import { ROLE_IDS, ROLES, type Role } from '../../src-core/line/roles';
import { SEGMENT_IDS, type SegmentId } from '../../src-core/line/segments';
import { LINE_SETTINGS } from '../../src-core/line/settings';
import { grouped, names, oneOf, option } from './arguments';
import { PER_LINE, perLineOption, spread, type PerLine } from './per-line';
import { settingOption } from './setting-options';

/** The flags that say which triangle is what. Those of a line's details are read by their declarations. */
export interface MappingFlags {
  triangle?: string[];
  assign?: { triangle: string; line?: string; role: Role | 'none' }[];
  merge?: [string, string][];
  group?: string[];
}

/** A number from 1 to 12 is the regulation's own for a non-life segment. */
const segment = (text: string): SegmentId =>
  /^([1-9]|1[0-2])$/.test(text) ? SEGMENT_IDS[Number(text) - 1] : oneOf(SEGMENT_IDS)(text);

const roleName = (role: string): string => role.replace(/[A-Z]/g, '-$&').toLowerCase();
const ROLE_NAMES = [...ROLE_IDS.map(roleName), 'none'];

/** Names may hold commas, so each item has a flag of its own. */
function repeatable<T>(flags: string, description: string, parse: (left: string, right: string) => T): Option {
  return option(flags, description).argParser((text: string, earlier: T[] | undefined) => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw new InvalidArgumentError(`Write it as ${/<(.*)>/.exec(flags)?.[1].toUpperCase()}.`);
    return [...(earlier ?? []), parse(text.slice(0, at).trim(), text.slice(at + 1).trim())];
  });
}

export function mappingOptions(): Option[] {
  return [
    ...grouped('From triangles to lines', [
      option('--triangle <name,name>', 'use only these triangles or lines, as different business', names),
      repeatable(
        '--assign <triangle=[line:]role>',
        `give a triangle its role, from ${ROLE_NAMES.join(', ')}; may be repeated`,
        (triangle, to) => {
          const at = to.lastIndexOf(':');
          const role = ROLE_IDS[ROLE_NAMES.indexOf(oneOf(ROLE_NAMES)(to.slice(at + 1)))] ?? 'none';
          return { triangle, line: at > 0 ? to.slice(0, at) : undefined, role };
        },
      ),
      repeatable(
        '--merge <line=line>',
        'add the first line to the second, or rename it; may be repeated',
        (from, to) => [from, to],
      ),
    ]),
    ...grouped(
      PER_LINE,
      Object.values(LINE_SETTINGS).map((setting) =>
        setting === LINE_SETTINGS.segment ? perLineOption<unknown>(setting, segment) : perLineOption<unknown>(setting),
      ),
    ),
  ];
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

function withDetails(decisions: Decisions, { lines, triangles }: Mapping, flags: object): Decisions {
  const targets = lines.map(({ name, place }) => ({ names: [name], place }));
  const projected = triangles.filter(({ role }) => role && ['paid', 'incurred'].includes(ROLES[role].measure));
  const byTriangle = projected.map(
    ({ line }) => targets.find(({ names: [name] }) => name === line) as (typeof targets)[number],
  );
  return Object.entries(LINE_SETTINGS).reduce((all, [key, setting]) => {
    const flag = settingOption(setting);
    const items = (flags as Record<string, PerLine<unknown> | undefined>)[flag.attributeName()];
    const values =
      items &&
      spread(flag.long ?? '', items, [targets, targets.filter(({ place }) => place === 'portfolio'), byTriangle]);
    return [...(values ?? [])].reduce(
      (so, [target, value]) => describe(so, target.names[0], { [key]: value } as Partial<LineDetails>),
      all,
    );
  }, decisions);
}

/** The importer's proposal, once the flags have had their say. */
export function mappingFrom(findings: Findings, flags: MappingFlags, start: Decisions): Mapping {
  let decisions: Decisions = { ...start, lineColumns: flags.group };
  let mapping = propose(findings, decisions);
  const decide = (next: Decisions): void => {
    if (next !== decisions) [decisions, mapping] = [next, propose(findings, next)];
  };
  for (const { triangle, line, role } of flags.assign ?? []) {
    const { id } = mapping.triangles.find(({ name }) => same(name, triangle)) ?? unknownName(mapping, triangle);
    const held = line === undefined ? decisions : rename(decisions, mapping, line, line);
    decide(together(held, { triangles: { [id]: role === 'none' ? null : { line, role, settled: true } } }));
  }
  for (const [from, to] of flags.merge ?? []) {
    const line = mapping.lines.find(({ name }) => same(name, from)) ?? unknownName(mapping, from);
    decide(rename(decisions, mapping, line.name, to));
  }
  if (flags.triangle) decide(onlyNamed(decisions, mapping, flags.triangle));
  decide(withDetails(decisions, mapping, flags));
  return mapping;
}
