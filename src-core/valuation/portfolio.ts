import { warningsWhere, type Warning } from '../common/problems';
import { count, list } from '../common/words';
import { isEmpty } from '../line/line';
import type { Denomination, MoneyUnit } from '../line/money';
import { ROLES } from '../line/roles';
import { indices, mode } from '../numerics/arrays';
import { valuedAs, type Close, type ValuedLine } from './close';

/** The lines that are added, and the money that they are added in. */
export interface Portfolio extends Denomination {
  lines: number[];
  /** For every line: what one of its amounts comes to in the portfolio's money. Undefined for want of a rate. */
  conversions: (number | undefined)[];
  /** Why the lines cannot be added. With any, there is no total. */
  obstacles: Warning[];
  warnings: Warning[];
}

const holdsCounts = (line: ValuedLine): boolean => ROLES[valuedAs(line)].measure === 'counts';
const counts = (line: ValuedLine): boolean => line.place === 'portfolio' && !isEmpty(line) && !holdsCounts(line);
const names = (lines: readonly ValuedLine[]): string => list(lines.map(({ name }) => name));

/** Unless the user has said: the commonest currency that has no exchange rate, in the largest unit that it comes in. */
function reportingMoney(lines: readonly ValuedLine[], { reporting }: Close['settings']): Denomination {
  const codes = lines.flatMap(({ currency }) =>
    currency !== null && (reporting.rates[currency] ?? 1) === 1 ? currency : [],
  );
  const currency = reporting.currency ?? codes[mode(codes.map((code) => codes.indexOf(code))) ?? 0] ?? null;
  const own = lines.filter((line) => (line.currency ?? currency) === currency);
  const unit = (own.length ? own : lines).reduce((most: MoneyUnit, line) => (line.unit > most ? line.unit : most), 1);
  return { currency, unit: reporting.unit ?? unit };
}

export function portfolioOf({ lines: all, settings }: Close): Portfolio {
  const lines = indices(all.length).filter((line) => counts(all[line]));
  const added = lines.map((line) => all[line]);
  const money = reportingMoney(added.length ? added : all, settings);
  const conversions = all.map((line) => {
    if (holdsCounts(line)) return 1;
    const foreign = line.currency !== null && line.currency !== money.currency;
    const rate = foreign ? (settings.reporting.rates[line.currency as string] as number | undefined) : 1;
    return rate && (rate * line.unit) / money.unit;
  });
  const unconverted = lines.filter((line) => conversions[line] === undefined).map((line) => all[line]);
  return {
    ...money,
    lines,
    conversions,
    obstacles: obstaclesTo(added, unconverted, money).map((obstacle) => ({ ...obstacle, rank: 'blocker' })),
    warnings: portfolioWarnings(all, added, money),
  };
}

const MOST_DOUBTS = 3;

function obstaclesTo(
  added: readonly ValuedLine[],
  unconverted: readonly ValuedLine[],
  { currency }: Denomination,
): Warning[] {
  const wanted = [...new Set(unconverted.map((line) => line.currency as string))];
  const [gross, other] = [true, false].map((is) =>
    added.filter((line) => (ROLES[valuedAs(line)].side === 'gross') === is),
  );
  const sides = new Set(added.map((line) => ROLES[valuedAs(line)].side));
  const doubts = added.length > 1 ? [...new Set(added.flatMap(({ doubt }) => doubt ?? []))] : [];
  return [
    ...doubts
      .slice(0, MOST_DOUBTS)
      .map((doubt) => ({ code: 'lines-unsettled', message: `There is no total. ${doubt}` })),
    ...warningsWhere([
      [
        'lines-unsettled',
        doubts.length > MOST_DOUBTS,
        `${count(doubts.length - MOST_DOUBTS, 'more line is', 'more lines are')} in doubt.`,
      ],
      [
        'no-exchange-rate',
        wanted.length,
        `There is no total: ${names(unconverted)} ${unconverted.length > 1 ? 'are' : 'is'} in ${list(wanted)}, and the portfolio in ${currency ?? 'another currency'}. Give the exchange rate (--fx ${wanted.map((code) => `${code}=RATE`).join()}).`,
      ],
      [
        'gross-and-net',
        sides.size > 1,
        `There is no total: ${names(other)} ${other.length > 1 ? 'have' : 'has'} no gross amounts${gross.length ? `, unlike ${names(gross)}` : ''}. Gross, net and ceded amounts are not added to one another.`,
      ],
    ]),
  ];
}

function portfolioWarnings(
  all: readonly ValuedLine[],
  added: readonly ValuedLine[],
  { currency }: Denomination,
): Warning[] {
  const unstated = added.filter((line) => line.currency === null);
  const ofLine = (line: ValuedLine): Warning[] => {
    const { side, measure } = ROLES[valuedAs(line)];
    return warningsWhere([
      ['empty-line', isEmpty(line), `${line.name} holds nothing but zeros, and is left out.`],
      [
        'counts-only',
        measure === 'counts' && !isEmpty(line),
        `${line.name} holds claim counts and no amounts. They are projected as counts, and are in no total.`,
      ],
      [
        'not-gross',
        side && side !== 'gross',
        `${line.name} has ${side} amounts only, so its figures are ${side}. Technical provisions are reported gross of reinsurance.`,
      ],
    ]).map((warning) => ({ ...warning, line: line.name }));
  };
  return [
    ...all.flatMap(ofLine),
    ...warningsWhere([
      [
        'currency-assumed',
        currency !== null && unstated.length > 0 && unstated.length < added.length,
        `No currency is stated for ${names(unstated)}, so it is taken to be ${currency} (--line-currency).`,
      ],
    ]),
  ];
}

/** The portfolio's lines if they can be added, else none. */
export const addedLines = ({ lines, obstacles }: Portfolio): number[] => (obstacles.length ? [] : lines);

/** The currencies of the lines, other than the one that the portfolio is reported in. */
export function foreignCurrencies(close: Close): string[] {
  const reporting = portfolioOf(close).currency;
  return [...new Set(close.lines.flatMap(({ currency }) => (currency === reporting ? [] : (currency ?? []))))];
}
