import Papa from 'papaparse';
import { leadOf, type Line } from '../line/line';
import { describeMoney } from '../line/money';
import { byRole, ROLES } from '../line/roles';
import { FIGURE_IDS, FIGURES, type Figures } from '../triangle/by-origin';
import type { Grain, Triangle } from '../triangle/triangle';
import { NAME_PREFIX } from './triangles/wide/captions';

export type PlainCell = string | number | null;

const PERIOD: Record<Grain, string> = { 12: 'year', 6: 'half year', 3: 'quarter', 1: 'month' };
/** The rows above the amounts in `lineGrid`. */
export const HEADING_ROWS = 3;

function triangleGrid(triangle: Triangle, name: string, note: string, figures: Figures): PlainCell[][] {
  const { basis, origins, developments, values } = triangle;
  const side = FIGURE_IDS.flatMap((figure) =>
    figures[figure] ? [{ heading: FIGURES[figure], cells: figures[figure] }] : [],
  );
  const corner = `Origin ${PERIOD[triangle.originGrain]} \\ Development ${PERIOD[triangle.developmentGrain]}`;
  return [
    [NAME_PREFIX + name],
    [`Note: ${basis}, ${note}`],
    [corner, ...developments, ...side.map(({ heading }) => heading)],
    ...values.map((row, r) => [
      origins[r],
      ...developments.map((_, j) => (j < row.length ? (row[j] ?? 'NA') : null)),
      ...side.map(({ cells }) => cells[r]),
    ]),
  ];
}

/** A line's triangles, one under another, in the layout that the importer reads back as the same line. */
export function lineGrid(line: Line): PlainCell[][] {
  const money = line.currency === null && line.unit === 1 ? '' : `, in ${describeMoney(line)}`;
  const kind = line.originKind === 'accident' ? '' : `, by ${line.originKind} period`;
  return byRole(line.triangles).flatMap(([role, triangle], k) => {
    const view = role === 'reported' ? 'counts' : ROLES[role].label.toLowerCase();
    const note = ROLES[role].side ? `${view}${money}${kind}` : role === 'reported' ? 'claim counts' : view;
    const figures =
      k === 0
        ? { ...line.figures, netPremiums: undefined }
        : role === 'netPaid'
          ? { premiums: line.figures.netPremiums }
          : {};
    const grid = triangleGrid(
      triangle,
      k === 0 ? line.name : `${line.name} ${view}`,
      note,
      triangle.origins.length === leadOf(line).triangle.origins.length ? figures : {},
    );
    return k === 0 ? grid : [[], ...grid];
  });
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
