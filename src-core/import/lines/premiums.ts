import type { ByOrigin } from '../../triangle/by-origin';
import { describeSource, type Triangle } from '../../triangle/triangle';
import { labelKey, parseLabel } from '../grid/labels';
import { mentions } from '../grid/vocabulary';
import type { PremiumTable } from '../triangles/found';
import { businessWords, nameIn, wordsOf } from './business';
import type { Candidate } from './candidate';
import { sideSaid } from './role-words';

export const premiumId = ({ source }: PremiumTable): string => describeSource(source);

export function premiumsFrom({ amounts }: PremiumTable, triangle: Triangle): ByOrigin {
  return triangle.origins.map((origin) => {
    const label = parseLabel(origin, 'day-first');
    return (label && amounts[labelKey(label)]) ?? null;
  });
}

/**
 * The one table that covers every origin: the one that names the line, else on the same sheet, else on a sheet or in a
 * file named for premiums. A table that names no line serves only a line that is `alone` in its place.
 */
export function premiumsFor(
  lead: Candidate,
  tables: readonly PremiumTable[],
  alone: { onSheet: boolean; atAll: boolean },
): PremiumTable | undefined {
  const { triangle, source } = lead.found;
  const wordsIn = (table: PremiumTable): string[] => wordsOf(nameIn(`${table.name} ${table.source.sheet ?? ''}`));
  const covering = tables.filter(
    (table) =>
      !premiumsFrom(table, triangle).includes(null) &&
      businessWords(wordsIn(table)).every((word) => lead.words.has(word) || !lead.business.size),
  );
  const gross = covering.filter(({ name }) => sideSaid(name) !== 'net');
  const fitting = gross.length ? gross : covering;
  return [
    fitting.filter((table) => lead.words.size && [...lead.words].every((word) => wordsIn(table).includes(word))),
    fitting.filter(
      (table) => alone.onSheet && table.source.file === source.file && table.source.sheet === source.sheet,
    ),
    fitting.filter((table) => alone.atAll && mentions(table.source.sheet ?? table.source.file, 'premium')),
  ].find(({ length }) => length === 1)?.[0];
}
