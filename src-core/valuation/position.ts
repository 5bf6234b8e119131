import { leadOf, toDate } from '../line/line';
import { roleFor, ROLES, type Role } from '../line/roles';
import { knownTotal } from '../triangle/basis';
import type { ByOrigin } from '../triangle/by-origin';
import { valuedAs, type Close, type ValuedLine } from './close';
import type { Portfolio } from './portfolio';

/** A line's amounts and counts to date. Whatever its triangles do not give is absent. */
export interface Position {
  paid?: number;
  caseReserves?: number;
  incurred?: number;
  counts?: Partial<Record<'reported' | 'closed' | 'open', number>>;
}

export const totalOf = (values: ByOrigin | undefined): number | undefined =>
  (values && knownTotal(values)) ?? undefined;
export const plus = (a: number | undefined, sign: 1 | -1, b: number | undefined): number | undefined =>
  a === undefined || b === undefined ? undefined : a + sign * b;

/** What the triangles show, before any projection. */
export function position(line: ValuedLine): Position {
  const at = (role: Role | undefined): number | undefined => role && totalOf(toDate(line, role));
  if (line.valuedAsPaid) return { paid: at(leadOf(line).role) };
  const side = ROLES[valuedAs(line)].side ?? 'gross';
  const [given, balance] = [
    at(roleFor('incurred', side)),
    at(roleFor('balance', side)) ?? totalOf(line.figures.caseReserves),
  ];
  const paid = at(roleFor('paid', side)) ?? totalOf(line.figures.paid) ?? plus(given, -1, balance);
  const counts = (['reported', 'closed', 'open'] as const).flatMap((role) =>
    at(role) === undefined ? [] : [[role, at(role)]],
  );
  return {
    paid,
    caseReserves: balance ?? plus(given, -1, paid),
    incurred: given ?? plus(paid, 1, balance),
    counts: counts.length ? Object.fromEntries(counts) : undefined,
  };
}

/** In the portfolio's money; undefined if a line's is unknown. */
export function paidToDate({ lines }: Close, { lines: held, conversions }: Portfolio): number | undefined {
  return totalOf(
    held.map((line) => {
      const [{ paid }, conversion] = [position(lines[line]), conversions[line]];
      return paid === undefined || conversion === undefined ? null : conversion * paid;
    }),
  );
}
