import type { Warning } from '../../common/problems';
import { measureOf, ROLES } from '../../line/roles';
import { indices } from '../../numerics/arrays';
import type { LineView } from '../../reserving/line-view';
import { cumulative, rowsOn } from '../../triangle/basis';
import { FIGURE_IDS, FIGURES } from '../../triangle/by-origin';
import { checkTriangle } from '../../triangle/checks';
import { grainName, type Basis, type Triangle } from '../../triangle/triangle';
import { originColour } from '../colours';
import { amount, plain, table, text, type Chart, type Column, type RichCell, type Table } from '../model';

/** One of a line's triangles with its heat map and data checks. Column j + 1 is development period j; the figures follow. */
export function triangleTable(
  { name, role, triangle, figures }: Pick<LineView, 'name' | 'role' | 'triangle' | 'figures'>,
  basis: Basis = triangle.basis,
  checks: readonly Warning[] = checkTriangle(triangle, measureOf(role)),
): Table {
  const { origins, developments } = triangle;
  const { label, side, standing } = ROLES[role];
  const title = `${name}: ${standing ? (basis === 'cumulative' ? '' : 'movement in ') : `${basis} `}${label.toLowerCase()}`;
  const beside = FIGURE_IDS.filter((figure) => figures[figure]);
  const rows = rowsOn(triangle, basis);
  const format = side ? 'amount' : 'plain';
  const largest = rows.reduce((most, row) => Math.max(most, ...row.map((value) => value ?? 0)), 0);
  const messages = origins.map(() => new Map<number, string[]>());
  for (const { cell: { origin, development } = {}, message } of checks) {
    if (origin === undefined || development === undefined) continue;
    messages[origin].set(development, [...(messages[origin].get(development) ?? []), message]);
  }
  const cellAt = (r: number, j: number): RichCell => {
    if (j >= rows[r].length) return { value: null, look: 'future' };
    const value = rows[r][j];
    const warning = messages[r].get(j)?.join('\n');
    return value === null
      ? { value: 'NA', look: 'missing', warning }
      : { value, warning, heat: value < 0 ? -1 : Math.sqrt(value / (largest || 1)) };
  };
  const columns: Column[] = [
    text('Origin'),
    ...developments.map((age): Column => ({ label: age, format })),
    ...beside.map((figure) => (figure === 'counts' || figure === 'exposure' ? plain : amount)(FIGURES[figure])),
  ];
  return table(
    title,
    columns,
    origins.map((origin, r) => [
      origin,
      ...developments.map((_, j) => cellAt(r, j)),
      ...beside.map((figure) => figures[figure]?.[r]),
    ]),
  );
}

export function describeGrain({ originGrain, developmentGrain }: Triangle): string {
  return originGrain === developmentGrain
    ? grainName(originGrain)
    : `${grainName(originGrain)} by ${grainName(developmentGrain)}`;
}

/** More curves than this hide one another, so every k-th origin is drawn. */
const MOST_CURVES = 24;

export function developmentChart({ name, triangle, role }: Pick<LineView, 'name' | 'triangle' | 'role'>): Chart {
  const { origins } = triangle;
  const rows = cumulative(triangle);
  const stride = Math.ceil(origins.length / MOST_CURVES);
  return {
    kind: 'chart',
    title: `${name}: development by origin`,
    x: { label: 'Development', format: 'text', categories: triangle.developments },
    y: { label: ROLES[role].label, format: ROLES[role].side ? 'amount' : 'plain' },
    series: indices(origins.length)
      .filter((r) => r % stride === 0)
      .map((r) => ({
        name: origins[r],
        type: 'line',
        colour: originColour(r, origins.length),
        data: rows[r].flatMap((value, j) => (value === null ? [] : [[j, value]])),
      })),
    notes: stride > 1 ? [`One origin in ${stride} is drawn.`] : [],
  };
}
