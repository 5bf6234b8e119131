import Papa from 'papaparse';
import type { Grain, Triangle } from '../triangle/triangle';
import { NAME_PREFIX } from './triangles/wide/captions';

export type PlainCell = string | number | null;

const PERIOD: Record<Grain, string> = { 12: 'year', 6: 'half year', 3: 'quarter', 1: 'month' };
const MEASURE = {
  paid: 'paid',
  incurred: 'incurred',
  counts: 'claim counts',
  balance: 'outstanding',
  average: 'average',
};

/** The rows above the amounts in `triangleGrid`. */
export const HEADING_ROWS = 3;

/** A triangle, and its counts under it, in the layout that the importer reads back unchanged. */
export function triangleGrid(triangle: Triangle): PlainCell[][] {
  const { name, basis, measure, origins, developments, values, premiums, originCounts, counts } = triangle;
  const side = [
    ...(premiums ? [{ heading: 'Premium', cells: premiums }] : []),
    ...(originCounts ? [{ heading: 'Claim count', cells: originCounts }] : []),
  ];
  const corner = `Origin ${PERIOD[triangle.originGrain]} \\ Development ${PERIOD[triangle.developmentGrain]}`;
  return [
    [NAME_PREFIX + name],
    [`Note: ${basis}${measure ? `, ${MEASURE[measure]}` : ''}`],
    [corner, ...developments, ...side.map(({ heading }) => heading)],
    ...values.map((row, r) => [
      origins[r],
      ...developments.map((_, j) => (j < row.length ? (row[j] ?? 'NA') : null)),
      ...side.map(({ cells }) => cells[r]),
    ]),
    ...(counts ? [[], ...triangleGrid({ ...counts, name: `${name} counts`, measure: 'counts' })] : []),
  ];
}

/** Comma-separated for a file, tab-separated for the clipboard. Text that a spreadsheet would run as a formula is escaped. */
export function delimitedText(
  grid: readonly (readonly PlainCell[])[],
  delimiter: ',' | ';' | '\t',
  decimal: '.' | ',' = '.',
): string {
  const field = (cell: PlainCell): string => {
    if (typeof cell !== 'number') return (cell ?? '').replace(/^(?=[=+\-@\t\r])/, "'");
    // 1.234 could be read as a thousand; 1.2340 cannot.
    return String(cell)
      .replace(/\.\d{3}$/, '$&0')
      .replace('.', decimal);
  };
  return `${Papa.unparse(
    grid.map((row) => row.map(field)),
    { delimiter },
  )}\r\n`;
}
