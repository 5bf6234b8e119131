import type { Warning } from '../../common/problems';
import { list } from '../../common/words';
import { describeMoney, type Denomination } from '../../line/money';
import { ROLES } from '../../line/roles';
import { sameSheet, type Candidate } from './candidate';
import { leader, type Group } from './group';

export interface Priced extends Denomination {
  doubt?: { lacks: 'unit' | 'currency'; message: string };
  warnings: Warning[];
}

const isMoney = ({ role }: Candidate): boolean => ROLES[role ?? 'paid'].side !== undefined;

/** A line this many times larger or smaller than all that state their unit may well be in another. */
const OUT_OF_SCALE = 50;

/** A function that gives a line's currency and unit: its own where it states them, else those of the lines around it. */
export function denominations(groups: readonly Group[]): (group: Group) => Priced {
  const stating = groups.flatMap(({ members }) => members).filter((one) => isMoney(one) && one.unit !== undefined);
  const currencies = [...new Set(stating.flatMap(({ currency }) => currency ?? []))];
  return (group) => {
    const lead = leader(group);
    if (!isMoney(lead)) return { currency: null, unit: 1, warnings: [] };
    const own = group.members.filter((one) => isMoney(one) && (one === lead || inScale(lead, one)));
    const [currency, unit] = [own.find((one) => one.currency)?.currency, own.find((one) => one.unit)?.unit];
    const unsure = (lacks: 'unit' | 'currency', others: readonly string[], flag: string): Priced['doubt'] => ({
      lacks,
      message: `${group.name} states no ${lacks}, and other lines are in ${list(others)}. Give its ${lacks} (${flag}).`,
    });
    const currencyDoubt =
      !currency && currencies.length > 1 ? unsure('currency', currencies, '--line-currency') : undefined;
    if (unit || stating.length === 0)
      return { currency: currency ?? null, unit: unit ?? 1, doubt: currencyDoubt, warnings: [] };

    const inFile = stating.filter(({ found }) => found.source.file === lead.found.source.file);
    const around = [stating.filter((one) => sameSheet(one, lead)), inFile].find(({ length }) => length) ?? stating;
    const units = [...new Set(around.map((one) => one.unit ?? 1))];
    const assumed = { currency: currencies.length === 1 ? currencies[0] : null, unit: units[0] };
    const safe =
      units.length === 1 && around.some((one) => inScale(lead, one)) && (inFile.length > 0 || units[0] === 1);
    const message = `No currency or unit is stated, so it is taken to be in ${describeMoney(assumed)}, as other lines are (--unit, --line-currency).`;
    return safe || lead.size === 0
      ? { ...assumed, doubt: currencyDoubt, warnings: [{ code: 'unit-assumed', message }] }
      : {
          ...assumed,
          unit: 1,
          doubt: unsure(
            'unit',
            units.map((one) => describeMoney({ currency: null, unit: one })),
            '--unit',
          ),
          warnings: [],
        };
  };
}

const inScale = (a: Candidate, b: Candidate): boolean =>
  Math.abs(Math.log(Math.abs(a.size / b.size))) < Math.log(OUT_OF_SCALE);
