import { defaultsOf, type ValuesOf } from '../common/setting-group';
import type { ByOrigin, Figures } from '../triangle/by-origin';
import { combined } from '../triangle/combine';
import { latestBeside, shapeMismatch } from '../triangle/pairing';
import type { Triangle } from '../triangle/triangle';
import { byRole, IDENTITIES, ROLES, type ByRole, type Role } from './roles';
import { LINE_SETTINGS } from './settings';

/** What a line is, apart from its name and its data. */
export interface LineDetails extends ValuesOf<typeof LINE_SETTINGS> {
  /** Why it may be a view of another line. Until that is settled it is neither added nor pooled. */
  doubt: string | null;
}

export type OriginKind = LineDetails['originKind'];

/** A line of business: the unit of the valuation. Each of its triangles is one view of it. */
export interface Line extends LineDetails {
  name: string;
  /** Those that were given, at least one. `triangleOf` adds those that follow from them. */
  triangles: ByRole<Triangle>;
  /** By the origins of its leading triangle. */
  figures: Figures;
}

export function lineOf(name: string, triangles: ByRole<Triangle>, figures: Figures = {}): Line {
  return { name, ...defaultsOf(LINE_SETTINGS), doubt: null, triangles, figures };
}

export function detailsOf({ segment, currency, unit, originKind, place, pool, doubt }: LineDetails): LineDetails {
  return { segment, currency, unit, originKind, place, pool, doubt };
}

type Held = Pick<Line, 'triangles'>;
const completed = new WeakMap<ByRole<Triangle>, ByRole<Triangle>>();

/** The given triangles, and every one that the identities give from two with the same cells. */
export function allTriangles({ triangles }: Held): ByRole<Triangle> {
  const known = completed.get(triangles);
  if (known) return known;
  const all = { ...triangles };
  const derive = (role: Role, a: Role, sign: 1 | -1, b: Role): boolean => {
    const [first, second] = [all[a], all[b]];
    if (all[role] || !first || !second || shapeMismatch(first, second)) return false;
    all[role] = combined(first, sign, second, `${first.name} ${sign > 0 ? 'plus' : 'less'} ${second.name}`);
    return true;
  };
  const oneMore = ([whole, part, rest]: (typeof IDENTITIES)[number]): boolean =>
    derive(whole, part, 1, rest) || derive(part, whole, -1, rest) || derive(rest, whole, -1, part);
  while (IDENTITIES.some(oneMore));
  completed.set(triangles, all);
  return all;
}

export const triangleOf = (line: Held, role: Role): Triangle | undefined => allTriangles(line)[role];

/** The triangle that the methods project: the gross paid one, wherever the line has it. */
export function leadOf(line: Held): { role: Role; triangle: Triangle } {
  const [[role, triangle]] = line.triangles.paid
    ? [['paid', line.triangles.paid] as const]
    : byRole(allTriangles(line));
  return { role, triangle };
}

/** By the origins of the leading triangle: the amounts to date in this role, if the line has them at the same date. */
export function toDate(line: Held, role: Role): ByOrigin | undefined {
  const triangle = triangleOf(line, role);
  return triangle && latestBeside(leadOf(line).triangle, triangle);
}

export const isMoney = (line: Held): boolean => ROLES[leadOf(line).role].measure !== 'counts';

export function isEmpty({ triangles }: Held): boolean {
  return !Object.values(triangles).some(({ values }) => values.some((row) => row.some(Boolean)));
}
