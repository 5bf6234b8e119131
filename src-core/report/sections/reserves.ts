import { percent } from '../../common/words';
import { ROLES } from '../../line/roles';
import { addSeries, sum } from '../../numerics/arrays';
import type { Estimate } from '../../reserving/method';
import { estimatesOf, METHODS, type MethodId } from '../../reserving/methods';
import { knownTotal, latest } from '../../triangle/basis';
import { byYear } from '../../triangle/calendar';
import type { Measure } from '../../triangle/triangle';
import { valuedAs } from '../../valuation/close';
import type { Results } from '../../valuation/run';
import { SELECTED } from '../../valuation/run-figures';
import {
  amount,
  columnTotal,
  table,
  text,
  type Column,
  type Figures,
  type RichCell,
  type Table,
  type TableCell,
} from '../model';
import { nameOf } from '../money';
import { warningAt } from '../notices';

export const levelName = (quantile: number | undefined): string =>
  quantile === undefined ? 'Mean' : percent(quantile);

export function methodsWithResults({ methods, reserves }: Results, lines: readonly number[]): MethodId[] {
  return methods.filter((id) => lines.every((line) => reserves[line][id] !== undefined));
}

function totalsTable(
  title: string,
  results: Results,
  methods: readonly MethodId[],
  cell: (id: MethodId, quantile: number | undefined) => TableCell,
): Table {
  const levels = [undefined, ...results.project.settings.quantiles];
  return table(
    title,
    [text('Level'), ...methods.map((id) => amount(METHODS[id].label, { colour: METHODS[id].colour }))],
    levels
      .map((quantile) => [levelName(quantile), ...methods.map((id) => cell(id, quantile))])
      .filter((row) => row.slice(1).some(Boolean)),
    { notes: [...new Set(methods.flatMap((id) => METHODS[id].meaning ?? []))] },
  );
}

const estimateAt = (results: Results, line: number, id: MethodId, quantile: number | undefined): Estimate | undefined =>
  estimatesOf(results.reserves[line], id).find((estimate) => estimate.quantile === quantile);

/** What a method's figure is on a triangle that holds no payments. */
const LEVEL_OF: Partial<Record<Measure, string>> = { incurred: 'IBNR', counts: 'claims still to come' };

/** The selected reserve, and the lowest, a middle and the highest level of the first method that has quantiles. */
export function reserveFigures(results: Results, line: number): Figures[] {
  const own = results.project.lines[line];
  const reserve = results.figures?.lines[line].reserve;
  if (reserve === undefined || ROLES[valuedAs(own)].measure !== 'paid') return [];
  const levelsOf = (id: MethodId): Estimate[] =>
    estimatesOf(results.reserves[line], id).filter(({ quantile }) => quantile !== undefined);
  const around = results.methods
    .filter((id) => levelsOf(id).length)
    .slice(0, 1)
    .flatMap((id) =>
      levelsOf(id)
        .filter((_, k, { length }) => [0, Math.floor((length - 1) / 2), length - 1].includes(k))
        .map(({ quantile, total }) => ({
          label: `${METHODS[id].label} ${levelName(quantile)}`,
          value: total,
          warning: warningAt(results, { line: own.name, method: id, quantile }),
        })),
    );
  const warning = warningAt(results, { line: own.name, method: SELECTED });
  return [
    {
      kind: 'figures',
      title: nameOf(results, line),
      items: [{ label: 'Selected reserve', value: reserve, warning }, ...around],
    },
  ];
}

/** Each method's total reserve at each level, and the band that holds the individual one. */
export function reserveSummary(results: Results, line: number): Table {
  const { name } = results.project.lines[line];
  const summary = totalsTable(
    `${nameOf(results, line)}: ${LEVEL_OF[ROLES[valuedAs(results.project.lines[line])].measure] ?? 'reserve'} by level`,
    results,
    methodsWithResults(results, [line]),
    (id, quantile) => {
      const estimate = estimateAt(results, line, id, quantile);
      return estimate && { value: estimate.total, warning: warningAt(results, { line: name, method: id, quantile }) };
    },
  );
  const fits = results.reserves[line].individual;
  if (!fits?.[0].sortedRange) return summary;
  const group = { group: 'Individual: equally optimal fits', colour: METHODS.individual.colour };
  const bandAt = (level: TableCell): TableCell[] =>
    fits.find(({ quantile }) => levelName(quantile) === level)?.sortedRange?.map((bound) => bound ?? 'no bound') ?? [];
  return {
    ...summary,
    columns: [...summary.columns, ...['Lowest', 'Highest'].map((label) => amount(label, group))],
    rows: summary.rows.map((row) => [...row, ...bandAt(row[0])]),
    notes: [
      ...(summary.notes ?? []),
      'The individual figures and their band are read from one curve: the fits at 100 fixed levels, sorted cell by cell.',
    ],
  };
}

/** The portfolio's lines together, by the methods that have a result for each. */
export function portfolioSummary(results: Results): Table {
  const { portfolio = {} } = results;
  return totalsTable(
    'Portfolio: reserve by level',
    results,
    results.methods.filter((id) => portfolio[id]),
    (id, quantile) => {
      const value =
        quantile === undefined
          ? portfolio[id]?.mean
          : portfolio[id]?.quantiles.find((one) => one.quantile === quantile)?.total;
      return value === undefined ? undefined : { value, warning: warningAt(results, { method: id, quantile }) };
    },
  );
}

export const MEASURES = { reserve: 'Reserve', ultimate: 'Ultimate', 'loss-ratio': 'Loss ratio' } as const;
export type OriginMeasure = keyof typeof MEASURES;

interface Figure extends Estimate {
  id: MethodId;
}

function figuresOf(results: Results, line: number): Figure[] {
  return methodsWithResults(results, [line]).flatMap((id) =>
    estimatesOf(results.reserves[line], id).map((estimate) => ({ ...estimate, id })),
  );
}

const columnOf = ({ id, quantile }: Figure, format: Column['format']): Column => ({
  label: levelName(quantile),
  format,
  group: METHODS[id].label,
  colour: METHODS[id].colour,
});

/** Undefined for loss ratios where there are no premiums. */
export function byOriginTable(results: Results, line: number, measure: OriginMeasure): Table | undefined {
  const {
    name,
    triangle,
    figures: { premiums },
  } = results.analysis.lines[line];
  const { origins } = triangle;
  if (measure === 'loss-ratio' && !premiums) return undefined;
  const toDate = latest(triangle);
  const figures = figuresOf(results, line);
  const shown = (reserve: number, paid: number | null, premium: number | null | undefined): number | null =>
    measure === 'reserve'
      ? reserve
      : paid === null
        ? null
        : measure === 'ultimate'
          ? paid + reserve
          : premium
            ? (paid + reserve) / premium
            : null;
  const lead = measure === 'loss-ratio' ? (premiums ?? []) : toDate;
  const rows = origins.map((origin, r): TableCell[] => [
    origin,
    lead[r],
    ...figures.map(({ byOrigin }) => shown(byOrigin[r], toDate[r], premiums?.[r])),
  ]);
  const totalOf = (figure: Figure, i: number): RichCell => ({
    // A quantile of the total is not the sum of the origins' quantiles.
    ...(measure !== 'loss-ratio' && Math.abs(sum(figure.byOrigin) - figure.total) <= 1e-9 * Math.abs(figure.total)
      ? columnTotal(rows, i + 2)
      : { value: shown(figure.total, knownTotal(toDate), premiums && knownTotal(premiums)) }),
    warning: warningAt(results, { line: name, method: figure.id, quantile: figure.quantile }),
  });
  return table(
    `${nameOf(results, line)}: ${MEASURES[measure].toLowerCase()} by origin`,
    [
      text('Origin'),
      amount(measure === 'loss-ratio' ? 'Premium' : 'To date'),
      ...figures.map((figure) => columnOf(figure, measure === 'loss-ratio' ? 'percent' : 'amount')),
    ],
    rows,
    { total: ['Total', columnTotal(rows, 1), ...figures.map(totalOf)] },
  );
}

export function byYearTable(results: Results, line: number): Table {
  const { triangle } = results.analysis.lines[line];
  const figures = figuresOf(results, line).filter(({ byCalendar }) => byCalendar);
  const series = figures.map(({ byCalendar = [] }) => byYear(byCalendar, triangle));
  const rows = addSeries(series).map((_, t): TableCell[] => [
    String(t + 1),
    ...series.map((payments) => payments[t] ?? 0),
  ]);
  return table(
    `${nameOf(results, line)}: payments by future year`,
    [text('Year'), ...figures.map((figure) => columnOf(figure, 'amount'))],
    rows,
    {
      total: ['Total', ...figures.map((_, i) => columnTotal(rows, i + 1))],
    },
  );
}
