import { paymentTime, spotRate } from '../../capital/discounting';
import { PLACEHOLDER_RATE } from '../../capital/settings';
import { indices } from '../../numerics/arrays';
import type { Results } from '../../valuation/run';
import {
  amount,
  columnTotal,
  statistic,
  table,
  text,
  type Column,
  type RichCell,
  type Table,
  type TableCell,
} from '../model';
import { discountFormula, key, ref } from './margin-formulas';

/** The cells that a reader of the workbook may change. */
export function assumptionTable({ project, valuation: { rules } }: Results): Table {
  const { curve, rate, otherRisks } = project.settings.margin;
  const input = (name: string, value: number, format: RichCell['format']): RichCell => ({
    value,
    format,
    look: 'input',
    key: key('input', name),
  });
  return table(
    'Assumptions',
    [text('Assumption'), { label: 'Value', format: 'rate' }],
    [
      [curve ? 'Shift of the curve' : 'Discount rate', input('rate', curve ? 0 : (rate ?? PLACEHOLDER_RATE), 'rate')],
      ['Cost of capital', input('cost', rules.costOfCapital, 'rate')],
      ['Taper', input('taper', rules.taper, 'statistic')],
      ['Floor of the taper', input('floor', rules.floor, 'statistic')],
      ["Added to the taper's exponent", input('shift', rules.taperShift, 'integer')],
      ...(otherRisks > 0 ? [['Other risks', input('other risks', otherRisks, 'amount')]] : []),
    ],
    {
      notes: [
        'In the workbook, the sheets Risk margin, Discounting and S.17.01, and the table of lines in Summary, follow the blue cells. The rest holds values.',
      ],
    },
  );
}

export function curveTable({ project, valuation: { discount }, margin }: Results): Table {
  const { curve } = project.settings.margin;
  const years = Math.max(
    1,
    ...(margin?.lines ?? []).map((line) => Math.max(line?.scr.length ?? 0, line?.bestEstimates.length ?? 0)),
  );
  const columns: Column[] = [
    { label: 'Years', format: 'integer' },
    ...(curve ? [{ label: 'Curve', format: 'rate' } as const] : []),
    { label: 'Spot rate', format: 'rate' },
    { label: 'Discount factor', format: 'factor' },
  ];
  const rows = indices(years + 1).map((t): TableCell[] => {
    const rate = spotRate(discount, Math.max(1, t));
    const factor = {
      value: discount(t),
      formula: `(1+{${columns.length - 2}})^(-{0})`,
      key: key('discount', 'year', t),
    };
    return curve
      ? [t, { value: rate, look: 'input' }, { value: rate, formula: `{1}+${ref('input', 'rate')}` }, factor]
      : [t, { value: rate, formula: ref('input', 'rate') }, factor];
  });
  return table(
    curve ? `Risk-free curve: ${curve.name}${curve.date ? ` at ${curve.date}` : ''}` : 'Risk-free rates',
    columns,
    rows,
    {
      notes: ['Rates are compounded yearly. Between whole years the forward rate is constant.'],
    },
  );
}

export function cashFlowTable({ project, valuation, margin }: Results, line: number): Table[] {
  const { flows } = (margin?.lines[line] && valuation.provision(line)) ?? {};
  if (!flows?.payments.length) return [];
  const { curve, simplification } = project.settings.margin;
  const { discount } = valuation;
  // With points inside a year, the yearly factors of the sheet no longer give the curve.
  const live = curve?.maturities.every(Number.isInteger) ?? true;
  const timed = simplification === 'duration';
  const rows = flows.payments.map((payment, period): TableCell[] => {
    const time = paymentTime(flows, period);
    const value = payment * discount(time);
    return [
      time,
      payment,
      {
        value: discount(time),
        formula: live
          ? discountFormula(time, '{0}')
          : `(${1 + spotRate(discount, time)}+${ref('input', 'rate')})^(-{0})`,
      },
      { value, formula: '{1}*{2}', key: key('value', line, period) },
      ...(timed ? [{ value: (time * value) / (1 + spotRate(discount, time)), formula: '{0}*{3}*{2}^(1/{0})' }] : []),
    ];
  });
  return [
    table(
      `${project.lines[line].triangle.name}: discounted payments`,
      [
        { label: 'Years', format: 'statistic' },
        amount('Payments'),
        { label: 'Discount factor', format: 'factor' },
        amount('Present value'),
        ...(timed ? [amount('Rate sensitivity')] : []),
      ],
      rows,
      {
        total: [
          'Total',
          columnTotal(rows, 1),
          null,
          columnTotal(rows, 3),
          ...(timed ? [columnTotal(rows, 4, key('sensitivity', line))] : []),
        ],
      },
    ),
  ];
}

/** Each line's yearly figures side by side, from which the portfolio's formulas add or aggregate them. */
export function aggregationTables({ project, margin }: Results): Table[] {
  if (!margin?.portfolio) return [];
  const { portfolio, lines } = margin;
  const names = project.lines.map(({ triangle }) => triangle.name);
  const byLine = (title: string, own: string, from: string, series: 'bestEstimates' | 'reserveRisk'): Table =>
    table(
      title,
      [text('Year'), ...names.map((name) => amount(name))],
      portfolio[series].slice(0, portfolio.scr.length).map((_, t) => [
        String(t),
        ...lines.map((line, i): RichCell => ({
          value: line?.[series][t] ?? 0,
          key: key(own, i, t),
          formula: t < (line?.scr.length ?? 0) && t < (line?.[series].length ?? 0) ? ref(from, i, t) : undefined,
        })),
      ]),
    );
  const { correlations } = portfolio;
  return [
    byLine('Best estimate by line and year', 'best by line', 'best', 'bestEstimates'),
    ...(correlations
      ? [
          byLine('Reserve risk by line and year', 'by line', 'reserve risk', 'reserveRisk'),
          table(
            'Correlations between lines',
            [text('Line'), ...names.map((name) => statistic(name))],
            correlations.map((row, i) => [
              names[i],
              ...row.map((value, j): RichCell => ({ value, look: 'input', key: key('correlation', i, j) })),
            ]),
          ),
        ]
      : []),
  ];
}
