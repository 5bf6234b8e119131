import { BASES } from '../../capital/bases';
import type { Results } from '../../project/run';
import { MARGIN, type Margin } from '../../project/run-margin';
import { COLOURS } from '../colours';
import { amount, columnTotal, table, text, type Block, type Table, type TableCell } from '../model';
import { warningAt } from '../notices';

/** One line's margin, or the portfolio's, with the name that tables give it. */
export function marginOf(
  { margin, project }: Results,
  line: number | undefined,
): { name: string; triangle?: string; margin?: Margin } {
  if (line === undefined) return { name: 'Portfolio', margin: margin?.portfolio };
  const { name } = project.lines[line].triangle;
  return { name, triangle: name, margin: margin?.lines[line] };
}

export function marginSummary(results: Results): Table {
  const row = (line: number | undefined): TableCell[] => {
    const { name, triangle, margin } = marginOf(results, line);
    if (!margin) return [name, 'no result'];
    return [
      name,
      margin.bestEstimate,
      margin.scr[0] ?? 0,
      { value: margin.riskMargin, warning: warningAt(results, { triangle, method: MARGIN }) },
    ];
  };
  return table(
    'Best estimate, SCR and risk margin',
    [text('Line'), amount('Best estimate'), amount('SCR now'), amount('Risk margin')],
    results.project.lines.map((_, line) => row(line)),
    {
      total: row(undefined),
      notes: [
        'The best estimate is the chain-ladder mean, discounted.',
        BASES[results.project.settings.margin.basis].meaning,
      ],
    },
  );
}

export function marginByYear(results: Results, line: number | undefined): Block[] {
  const { name, margin } = marginOf(results, line);
  if (!margin) return [];
  const rows = margin.years.map((year, t): TableCell[] => [
    String(t),
    ...margin.workings.map(({ values }) => values[t]),
    margin.scr[t],
    year.cost,
    year.discountFactor,
    year.presentValue,
  ]);
  const columns = [
    text('Year'),
    ...margin.workings.map(({ label }) => amount(label)),
    amount('SCR'),
    amount('Cost of capital'),
    { label: 'Discount factor', format: 'factor' } as const,
    amount('Present value'),
  ];
  return [
    table(`${name}: risk margin by year`, columns, rows, {
      total: ['Risk margin', ...columns.slice(2).map(() => null), columnTotal(rows, columns.length - 1)],
    }),
    {
      kind: 'chart',
      title: `${name}: SCR run-off`,
      x: { label: 'Years from the valuation date', format: 'text', categories: margin.scr.map((_, t) => String(t)) },
      y: { label: 'SCR', format: 'amount' },
      series: [{ name: 'SCR', type: 'bars', colour: COLOURS.accent, data: margin.scr.map((value, t) => [t, value]) }],
    },
  ];
}
