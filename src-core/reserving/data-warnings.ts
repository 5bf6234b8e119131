import type { Warning } from '../common/problems';
import { count, list } from '../common/words';
import { ROLES, type Role } from '../line/roles';
import { observedLength } from '../triangle/basis';
import { cellName, type Triangle } from '../triangle/triangle';

/** What the shape of a triangle means for every method's result. */
export function dataWarnings(triangle: Triangle, role: Role): Warning[] {
  const { origins, values, ages, originGrain } = triangle;
  const warnings: Warning[] = [];
  const behind = origins.filter((_, r) => observedLength(values[r]) < values[r].length);
  if (behind.length) {
    warnings.push({
      code: 'latest-missing',
      message: `Origin ${list(behind)} has no value on the latest diagonal. It runs from its last known cell, so its reserve includes what may already be paid.`,
    });
  }
  const gaps = values.flatMap((row, r) =>
    row.flatMap((value, j) => (value === null && j < observedLength(row) ? [cellName(triangle, r, j)] : [])),
  );
  if (gaps.length) {
    warnings.push({
      code: 'missing-cells',
      message: `The fits leave out ${count(gaps.length, 'missing cell')}, the first at ${gaps[0]}.`,
    });
  }
  const partial = origins.filter((_, r) => values[r].length > 0 && ages[values[r].length - 1] < originGrain);
  if (partial.length) {
    warnings.push({
      code: 'part-period',
      message: `Origin ${list(partial)} has not run its full ${originGrain} months. Its projection covers the whole period, claims that have not yet occurred included.`,
    });
  }
  if (ROLES[role].measure === 'incurred') {
    warnings.push({
      code: 'incurred-basis',
      message:
        "The amounts are incurred, so each method's figure is only the further change in incurred claims. It leaves out the case reserves, and its timing is not that of payments.",
    });
  }
  return warnings;
}
