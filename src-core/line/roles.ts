import type { Measure } from '../triangle/triangle';

export const SIDES = ['gross', 'net', 'ceded'] as const;
export type Side = (typeof SIDES)[number];

export interface RoleMeaning {
  label: string;
  measure: Measure;
  /** Counts have none. */
  side?: Side;
  /** True for a balance, which is neither a movement nor a running total. */
  standing?: boolean;
}

/** The views that a line can have of its claims. The first that it has is the one that the methods project. */
const roles = {
  paid: { label: 'Paid', measure: 'paid', side: 'gross' },
  incurred: { label: 'Incurred', measure: 'incurred', side: 'gross' },
  netPaid: { label: 'Net paid', measure: 'paid', side: 'net' },
  netIncurred: { label: 'Net incurred', measure: 'incurred', side: 'net' },
  cededPaid: { label: 'Ceded paid', measure: 'paid', side: 'ceded' },
  cededIncurred: { label: 'Ceded incurred', measure: 'incurred', side: 'ceded' },
  case: { label: 'Case reserves', measure: 'balance', side: 'gross', standing: true },
  netCase: { label: 'Net case reserves', measure: 'balance', side: 'net', standing: true },
  cededCase: { label: 'Ceded case reserves', measure: 'balance', side: 'ceded', standing: true },
  reported: { label: 'Reported counts', measure: 'counts' },
  closed: { label: 'Closed counts', measure: 'counts' },
  open: { label: 'Open counts', measure: 'counts', standing: true },
} satisfies Record<string, RoleMeaning>;

export type Role = keyof typeof roles;
export const ROLES: Record<Role, RoleMeaning> = roles;
export const ROLE_IDS = Object.keys(roles) as Role[];

/** As an actuary lays them out: gross, net and ceded, then the counts. */
export const SHOWN_ORDER = [...SIDES, undefined].flatMap((side) =>
  ROLE_IDS.filter((role) => ROLES[role].side === side),
);

export type ByRole<T> = Partial<Record<Role, T>>;

/** The first of each three is the sum of the other two, so any two give the third. */
export const IDENTITIES: readonly (readonly [whole: Role, part: Role, rest: Role])[] = [
  ['incurred', 'paid', 'case'],
  ['netIncurred', 'netPaid', 'netCase'],
  ['cededIncurred', 'cededPaid', 'cededCase'],
  ['paid', 'netPaid', 'cededPaid'],
  ['incurred', 'netIncurred', 'cededIncurred'],
  ['case', 'netCase', 'cededCase'],
  ['reported', 'closed', 'open'],
];

export function roleFor(measure: Measure, side: Side): Role | undefined {
  return ROLE_IDS.find((role) => ROLES[role].measure === measure && (ROLES[role].side ?? side) === side);
}

/** What a triangle in this role is to the data checks: open counts, too, are a balance. */
export const measureOf = (role: Role): Measure => (ROLES[role].standing ? 'balance' : ROLES[role].measure);

/** The entries in the order of the roles. */
export function byRole<T>(values: ByRole<T>): [Role, T][] {
  return ROLE_IDS.flatMap((role): [Role, T][] => (values[role] === undefined ? [] : [[role, values[role]]]));
}

/** Each entry changed; undefined drops it. */
export function mapRoles<T, U>(values: ByRole<T>, change: (value: T, role: Role) => U | undefined): ByRole<U> {
  return Object.fromEntries(
    byRole(values)
      .map(([role, value]) => [role, change(value, role)])
      .filter(([, value]) => value !== undefined),
  );
}
