import { figure } from '../common/words';
import { isMoney } from '../line/line';
import { describeMoney, type Denomination } from '../line/money';
import type { Results } from '../valuation/run';
import { UNITS, type NumberStyle } from './format';

type Context = Pick<Results, 'project' | 'valuation'>;

/** A line's name for the title of its own figures, with its money where that is not the portfolio's. */
export function nameOf({ project, valuation }: Context, line: number): string {
  const own = project.lines[line];
  if (!isMoney(own) && !own.valuedAsPaid) return `${own.name} (counts)`;
  return valuation.portfolio.conversions[line] === 1 ? own.name : `${own.name} (in ${describeMoney(own)})`;
}

/** A line as a row among others: in the portfolio's money, or in its own and saying so where there is no rate. */
export function rowOf(results: Context, line: number): { name: string; conversion: number } {
  const conversion = results.valuation.portfolio.conversions[line];
  return conversion === undefined
    ? { name: nameOf(results, line), conversion: 1 }
    : { name: results.project.lines[line].name, conversion };
}

/** The money of a report's amounts. `mixed` says that some lines are shown in money of their own. */
export interface ReportMoney extends Denomination {
  mixed: boolean;
}

export function moneyOf({ valuation: { portfolio } }: Context): ReportMoney {
  return {
    currency: portfolio.currency,
    unit: portfolio.unit,
    mixed: portfolio.conversions.some((conversion) => conversion !== 1),
  };
}

/** The sentence that says what a report's amounts are in. */
export function describeAmounts(money: ReportMoney | undefined, style: Pick<NumberStyle, 'unit'>): string {
  const { currency = null, unit = 1, mixed = false } = money ?? {};
  const divisor = UNITS[style.unit];
  const stated =
    currency === null && unit * divisor === 1
      ? 'Amounts are as in the source, which states no currency or unit'
      : currency === null && unit === 1
        ? `Amounts are in ${style.unit} of those in the source, which states no currency or unit`
        : `Amounts are in ${describeMoney({ currency, unit }, divisor)}${currency === null ? '; the source states no currency' : ''}`;
  if (!mixed) return `${stated}.`;
  return `${stated}, unless a line's name says otherwise${divisor > 1 ? `; its amounts too are then divided by ${figure(divisor)}` : ''}.`;
}

/** The same in a few words, for the foot of a page. A source that states no currency has none. */
export function shortAmounts(money: ReportMoney | undefined, style: Pick<NumberStyle, 'unit'>): string | undefined {
  if (!money?.currency) return undefined;
  return `In ${describeMoney(money, UNITS[style.unit])}${money.mixed ? ', unless stated' : ''}`;
}
