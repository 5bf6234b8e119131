import { InputError } from '../common/problems';
import { figuresOn, type PlacedFigures } from '../triangle/by-origin';
import { scaled, sumTriangles } from '../triangle/combine';
import type { Triangle } from '../triangle/triangle';
import { allTriangles, detailsOf, leadOf, triangleOf, type Line } from './line';
import { describeMoney } from './money';
import { byRole, mapRoles, ROLES, type ByRole, type Role } from './roles';

const placed = (line: Line): PlacedFigures => ({
  originStarts: leadOf(line).triangle.originStarts,
  figures: line.figures,
});

/** The line with each triangle changed or dropped. Its figures follow the origins. */
export function reshaped<L extends Line>(line: L, change: (triangle: Triangle, role: Role) => Triangle | undefined): L {
  const triangles = mapRoles(line.triangles, change);
  return { ...line, triangles, figures: figuresOn(leadOf({ triangles }).triangle, placed(line)) };
}

/** Every amount of the line times `factor`. Counts and exposure are no amounts. */
export function inUnit<L extends Line>(line: L, factor: number): L {
  const { counts, exposure, ...money } = line.figures;
  const amounts = Object.entries(money).map(([figure, values]) => [
    figure,
    values?.map((value) => value && value * factor),
  ]);
  return {
    ...line,
    triangles: mapRoles(line.triangles, (triangle, role) => (ROLES[role].side ? scaled(triangle, factor) : triangle)),
    figures: { ...line.figures, ...Object.fromEntries(amounts) },
  };
}

/** Lines in one currency and unit as one, in the roles that all of them have. */
export function sumLines(parts: readonly Line[], name: string): Line {
  const [first] = parts;
  const odd = parts.find(
    (part) => describeMoney(part) !== describeMoney(first) || leadOf(part).role !== leadOf(first).role,
  );
  const what = (line: Line): string => `${ROLES[leadOf(line).role].label.toLowerCase()} in ${describeMoney(line)}`;
  if (odd)
    throw new InputError(
      'cannot-sum',
      `${first.name} and ${odd.name} cannot be summed: one holds ${what(first)}, the other ${what(odd)}.`,
    );
  const triangles: ByRole<Triangle> = {};
  for (const [role] of byRole(allTriangles(first))) {
    const own = parts.flatMap((part) => triangleOf(part, role) ?? []);
    if (own.length === parts.length && parts.some((part) => part.triangles[role]))
      triangles[role] = sumTriangles(
        own,
        role === leadOf(first).role ? name : `${name}: ${ROLES[role].label.toLowerCase()}`,
      );
  }
  const figures = figuresOn(leadOf({ triangles }).triangle, ...parts.map(placed));
  return { name, ...detailsOf(first), triangles, figures };
}
