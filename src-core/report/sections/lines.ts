import { showValue } from '../../common/setting';
import { percent } from '../../common/words';
import type { Unused } from '../../import/lines/mapping';
import { isEmpty, isMoney, leadOf, type Line } from '../../line/line';
import { describeMoney } from '../../line/money';
import { byRole, ROLES } from '../../line/roles';
import { LINE_SETTINGS } from '../../line/settings';
import { indices } from '../../numerics/arrays';
import { estimatesOf, METHODS, type MethodId } from '../../reserving/methods';
import { knownTotal, latest } from '../../triangle/basis';
import { valuationDate } from '../../triangle/calendar';
import { describeSource } from '../../triangle/triangle';
import { addedLines } from '../../valuation/portfolio';
import type { Results } from '../../valuation/run';
import { SELECTED, type LineFigures } from '../../valuation/run-figures';
import { amount, plain, table, text, type Table, type TableCell } from '../model';
import { rowOf } from '../money';
import { warningAt } from '../notices';
import { describeGrain } from './triangle';

const describePlace = (line: Line): string =>
  isEmpty(line)
    ? 'Empty'
    : !isMoney(line)
      ? 'Counts only'
      : line.doubt
        ? 'In doubt'
        : LINE_SETTINGS.place.show(line.place);

/** What each line is. */
export function lineTable(lines: readonly Line[]): Table {
  return table(
    'Lines',
    ['Line', 'Place', 'Amounts in', 'Origins', 'Segment', 'Valued at'].map(text),
    lines.map((line) => [
      line.name,
      describePlace(line),
      !isMoney(line) ? 'counts' : line.currency === null && line.unit === 1 ? 'not stated' : describeMoney(line),
      LINE_SETTINGS.originKind.show(line.originKind),
      showValue(LINE_SETTINGS.segment, line.segment),
      valuationDate(leadOf(line).triangle) ?? 'no date',
    ]),
  );
}

/** Every triangle of every line. The amounts are as the source has them. */
export function inventory(lines: readonly Line[]): Table {
  return table(
    'Triangles',
    [...['Line', 'Role', 'Source', 'Size', 'Grain', 'Basis'].map(text), plain('To date')],
    lines.flatMap((line) =>
      byRole(line.triangles).map(([role, triangle], k) => [
        k === 0 ? line.name : '',
        ROLES[role].label,
        triangle.source
          ? describeSource({ ...triangle.source, file: triangle.source.file.replace(/^.*[\\/]/, '') })
          : 'typed or derived',
        `${triangle.origins.length} x ${triangle.developments.length}`,
        describeGrain(triangle),
        ROLES[role].standing && triangle.basis === 'cumulative' ? 'balances' : triangle.basis,
        knownTotal(latest(triangle)) ?? 'unknown',
      ]),
    ),
  );
}

export function unusedTable(unused: readonly Unused[]): Table[] {
  const rows = unused.map(({ name, source, reason }) => [name, source && describeSource(source), reason]);
  return rows.length ? [table('Triangles that are not used', ['Triangle', 'Source', 'Because'].map(text), rows)] : [];
}

const POSITION: [string, (figures: LineFigures) => number | undefined][] = [
  ['Paid', ({ paid }) => paid],
  ['Case reserves', ({ caseReserves }) => caseReserves],
  ['IBNR', ({ ibnr }) => ibnr],
  ['Ultimate', ({ ultimate }) => ultimate],
  ['Net reserve', ({ net }) => net?.reserve],
  ['Reserve', ({ reserve }) => reserve],
];

/** Each line's undiscounted position and selected reserve, with one method's figure at one level if that is asked for. */
export function positionTables(results: Results, quantile?: { method: MethodId; level: number }): Table[] {
  const { figures, project, valuation, reserves, portfolio } = results;
  if (!figures) return [];
  const shown = POSITION.filter(
    ([label, pick]) => label === 'Reserve' || figures.lines.some((line) => pick(line) !== undefined),
  );
  const atLevel = (line: number | undefined, conversion: number): TableCell[] => {
    if (!quantile) return [];
    const { method, level } = quantile;
    const own = line === undefined ? portfolio?.[method]?.quantiles : estimatesOf(reserves[line], method);
    const total = own?.find((one) => one.quantile === level)?.total;
    const about = { line: line === undefined ? undefined : project.lines[line].name, method, quantile: level };
    return [total === undefined ? 'no result' : { value: conversion * total, warning: warningAt(results, about) }];
  };
  const row = (line: number): TableCell[] => {
    const { name, conversion } = rowOf(results, line);
    const warning = warningAt(results, { line: project.lines[line].name, method: SELECTED });
    const cells = shown.map(([label, pick]): TableCell => {
      const value = pick(figures.lines[line]);
      if (label !== 'Reserve') return value === undefined ? undefined : conversion * value;
      return { value: value === undefined ? 'none' : conversion * value, warning };
    });
    return [name, ...cells, ...atLevel(line, conversion)];
  };
  const columns = [
    text('Line'),
    ...shown.map(([label]) => amount(label)),
    ...(quantile
      ? [
          amount(`${METHODS[quantile.method].label} ${percent(quantile.level)}`, {
            colour: METHODS[quantile.method].colour,
          }),
        ]
      : []),
  ];
  const { total } = figures;
  const held = valuation.portfolio.lines;
  const outside = indices(project.lines.length).filter(
    (line) => project.lines[line].place !== 'portfolio' && isMoney(project.lines[line]),
  );
  const needsTotal =
    held.length > 1 || (addedLines(valuation.portfolio).length > 0 && rowOf(results, held[0]).conversion !== 1);
  const notes = [
    'Amounts are not discounted. The reserve is the selected one: chain ladder on paid claims, unless other methods are chosen.',
    quantile ? (METHODS[quantile.method].meaning ?? []) : [],
  ].flat();
  return [
    ...(held.length
      ? [
          table('Reserves by line', columns, held.map(row), {
            total: !needsTotal
              ? undefined
              : total
                ? ['Portfolio', ...shown.map(([, pick]) => pick(total)), ...atLevel(undefined, 1)]
                : ['Portfolio', 'no total'],
            notes,
          }),
        ]
      : []),
    ...(outside.length
      ? [
          table('Outside the portfolio', columns, outside.map(row), {
            notes: ['These lines are analysed, and are in no total.'],
          }),
        ]
      : []),
  ];
}
