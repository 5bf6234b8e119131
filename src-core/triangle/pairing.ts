import { InputError } from '../common/problems';
import { originKey } from './calendar';
import { placeOf, type Triangle } from './triangle';

/** Why two triangles do not cover the same cells, or undefined if they do. */
export function shapeMismatch(a: Triangle, b: Triangle): string | undefined {
  const size = (t: Triangle): string => `${t.origins.length} x ${t.developments.length}`;
  if (size(a) !== size(b)) return `one is ${size(a)} and the other ${size(b)}`;
  const r = a.dated && b.dated ? a.origins.findIndex((_, i) => originKey(a, i) !== originKey(b, i)) : -1;
  if (r >= 0) return `one has origin ${a.origins[r]} where the other has ${b.origins[r]}`;
  const uneven = a.values.findIndex((row, i) => row.length !== b.values[i].length);
  return uneven >= 0 ? `their latest diagonals differ at origin ${a.origins[uneven]}` : undefined;
}

/** The triangles that can travel with one of amounts. */
export const COMPANIONS = { counts: 'claim counts', incurred: 'incurred claims' } as const;
export type Companion = keyof typeof COMPANIONS;

export function paired(amounts: Triangle, role: Companion, other: Triangle): Triangle {
  const mismatch = shapeMismatch(amounts, other);
  if (mismatch)
    throw new InputError(
      `${role}-mismatch`,
      `${placeOf(other)} cannot be the ${COMPANIONS[role]} of ${placeOf(amounts)}: ${mismatch}.`,
    );
  return { ...amounts, [role]: other };
}

/** The triangle's companions after a change that must be made to them too. */
export function changedCompanions(
  triangle: Triangle,
  change: (companion: Triangle, role: Companion) => Triangle | undefined,
): Pick<Triangle, Companion> {
  const { counts, incurred } = triangle;
  return { counts: counts && change(counts, 'counts'), incurred: incurred && change(incurred, 'incurred') };
}
