import { InvalidArgumentError, type Option } from 'commander';
import type { Answers } from '../../src-core/import/answers';
import { ROLE_IDS } from '../../src-core/line/roles';
import { SEGMENT_IDS, type SegmentId } from '../../src-core/line/segments';
import { LINE_SETTINGS } from '../../src-core/line/settings';
import { grouped, names, oneOf, option } from './arguments';
import { PER_LINE, perLineOption } from './per-line';
import { settingOption } from './setting-options';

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

/** The flags that say which triangle is what. Those of a line's details are read by their declarations. */
export type MappingFlags = Omit<Answers, 'details'>;

export function answersIn(flags: MappingFlags): Answers {
  const details = Object.entries(LINE_SETTINGS).map(([key, setting]) => [
    key,
    (flags as Record<string, unknown>)[settingOption(setting).attributeName()],
  ]);
  return { ...flags, details: Object.fromEntries(details) };
}
