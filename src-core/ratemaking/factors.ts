import { InputError } from '../common/problems';
import { list } from '../common/words';
import type { FactorChoice, Policies } from './settings';

/** A rating factor as it falls on one set of policies. */
export interface Factor {
  name: string;
  levels: string[];
  /** By policy. */
  codes: Int32Array;
}

export const isNumericColumn = (levels: readonly string[]): boolean =>
  levels.every((level) => level !== '' && Number.isFinite(Number(level)));

function bandOf(value: number, cuts: readonly number[]): string {
  const k = cuts.findIndex((cut) => value <= cut);
  return k === 0 ? `up to ${cuts[0]}` : k < 0 ? `over ${cuts[cuts.length - 1]}` : `${cuts[k - 1]} to ${cuts[k]}`;
}

/** The levels come in the order of their values, so the order of the policies changes nothing. */
export function factorOf(policies: Policies, { name, bands, merges }: FactorChoice): Factor {
  const column = policies.columns.find((one) => one.name === name);
  if (!column) throw new InputError('no-column', `${policies.name} has no column "${name}"`);
  if (column.fault) throw new InputError('bad-cell', column.fault);
  const numeric = isNumericColumn(column.levels);
  if (bands.length && !numeric)
    throw new InputError('bad-bands', `${name} cannot be banded, since not all of its values are numbers`);
  const cuts = bands.toSorted((a, b) => a - b);
  const named = column.levels.map((level) => {
    const own = cuts.length ? bandOf(Number(level), cuts) : level;
    return merges.find((group) => group.includes(own))?.join('+') ?? own;
  });
  const order = [...named.keys()].sort((a, b) =>
    numeric ? Number(column.levels[a]) - Number(column.levels[b]) : column.levels[a] < column.levels[b] ? -1 : 1,
  );
  const used = new Set(column.codes);
  const levels = [...new Set(order.filter((code) => used.has(code)).map((code) => named[code]))];
  const place = new Map(levels.map((level, i) => [level, i]));
  const recode = named.map((level) => place.get(level) ?? -1);
  return { name, levels, codes: new Int32Array(column.codes).map((code) => recode[code]) };
}

export function baseOf({ name, levels }: Factor, { base }: FactorChoice): number {
  const at = base === null ? 0 : levels.findIndex((level) => level === base || level.split('+').includes(base));
  if (at >= 0) return at;
  throw new InputError('no-level', `${name} has no level "${base}" to be its base; its levels are ${list(levels, 20)}`);
}

export interface LevelSummary {
  level: string;
  policies: number;
  exposure: number;
  claimants: number;
  cost: number;
}

export function oneWay({ cost, exposure }: Policies, { levels, codes }: Factor): LevelSummary[] {
  const rows = levels.map((level) => ({ level, policies: 0, exposure: 0, claimants: 0, cost: 0 }));
  codes.forEach((code, i) => {
    rows[code].policies++;
    rows[code].exposure += exposure[i];
    rows[code].claimants += Number(cost[i] > 0);
    rows[code].cost += cost[i];
  });
  return rows;
}

export function somePolicies(policies: Policies, keep: (policy: number) => boolean): Policies {
  const kept = (values: readonly number[]): number[] => values.filter((_, i) => keep(i));
  const { cost, exposure, counts, columns } = policies;
  return {
    ...policies,
    cost: kept(cost),
    exposure: kept(exposure),
    counts: counts && kept(counts),
    columns: columns.map((column) => ({ ...column, codes: kept(column.codes) })),
  };
}
