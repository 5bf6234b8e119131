import type { Warning } from '../../common/problems';
import { indices } from '../../numerics/arrays';
import { cumulative, knownTotal, latest, rowsOn } from '../../triangle/basis';
import { valuationDate } from '../../triangle/calendar';
import { checkTriangle } from '../../triangle/checks';
import { describeSource, grainName, type Basis, type Triangle } from '../../triangle/triangle';
import { originColour } from '../colours';
import { amount, table, text, type Chart, type Column, type RichCell, type Table } from '../model';

/** The triangle with its heat map and data checks. Column j + 1 is development period j. */
export function triangleTable(
  triangle: Triangle,
  basis: Basis = triangle.basis,
  title = `${triangle.name}: ${basis} amounts`,
  checks: readonly Warning[] = checkTriangle(triangle),
): Table {
  const { origins, developments, premiums } = triangle;
  const rows = rowsOn(triangle, basis);
  const format = triangle.measure === 'counts' ? 'plain' : 'amount';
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
    ...developments.map((label): Column => ({ label, format })),
    ...(premiums ? [amount('Premium')] : []),
  ];
  return table(
    title,
    columns,
    origins.map((origin, r) => [
      origin,
      ...developments.map((_, j) => cellAt(r, j)),
      ...(premiums ? [premiums[r]] : []),
    ]),
  );
}

export function describeGrain({ originGrain, developmentGrain }: Triangle): string {
  return originGrain === developmentGrain
    ? grainName(originGrain)
    : `${grainName(originGrain)} by ${grainName(developmentGrain)}`;
}

export function inventory(triangles: readonly Triangle[], withSource = false): Table {
  return table(
    'Triangles',
    [
      text('Name'),
      ...(withSource ? [text('Source')] : []),
      text('Size'),
      text('Grain'),
      text('Basis'),
      text('Valued at'),
      amount('To date'),
    ],
    triangles.map((triangle) => [
      triangle.name,
      ...(withSource ? [triangle.source && describeSource(triangle.source)] : []),
      `${triangle.origins.length} x ${triangle.developments.length}`,
      describeGrain(triangle),
      triangle.basis,
      valuationDate(triangle) ?? 'no date',
      knownTotal(latest(triangle)) ?? 'unknown',
    ]),
  );
}

/** More curves than this hide one another, so every k-th origin is drawn. */
const MOST_CURVES = 24;

export function developmentChart(triangle: Triangle): Chart {
  const { origins } = triangle;
  const rows = cumulative(triangle);
  const stride = Math.ceil(origins.length / MOST_CURVES);
  return {
    kind: 'chart',
    title: `${triangle.name}: development by origin`,
    x: { label: 'Development', format: 'text', categories: triangle.developments },
    y: { label: 'Cumulative amount', format: 'amount' },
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
