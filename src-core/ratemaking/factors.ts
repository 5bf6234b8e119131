import { InputError } from '../common/problems';
import { list } from '../common/words';
import type { FactorChoice, Policies, PolicyColumn } from './settings';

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

/** The levels come in the order of their values, so the order of the policies changes nothing. `recode` leads from the column's to them. */
export function levelsOf(
  column: PolicyColumn,
  { bands, merges }: FactorChoice,
): { levels: string[]; recode: number[] } {
  const numeric = isNumericColumn(column.levels);
  const cuts = numeric ? bands.toSorted((a, b) => a - b) : [];
  const named = column.levels.map((level) => {
    const own = cuts.length ? bandOf(Number(level), cuts) : level;
    return merges.find((group) => group.includes(own))?.join('+') ?? own;
  });
  const order = [...named.keys()].sort((a, b) =>
    numeric ? Number(column.levels[a]) - Number(column.levels[b]) : column.levels[a] < column.levels[b] ? -1 : 1,
  );
  const used = new Uint8Array(named.length);
  for (let i = 0; i < column.codes.length; i++) used[column.codes[i]] = 1;
  const levels = [...new Set(order.filter((code) => used[code]).map((code) => named[code]))];
  const place = new Map(levels.map((level, i) => [level, i]));
  return { levels, recode: named.map((level) => place.get(level) ?? -1) };
}

export function factorOf(policies: Policies, choice: FactorChoice): Factor {
  const { name, bands } = choice;
  const column = policies.columns.find((one) => one.name === name);
  if (!column) throw new InputError('no-column', `${policies.name} has no column "${name}"`);
  if (column.fault) throw new InputError('bad-cell', column.fault);
  if (bands.length && !isNumericColumn(column.levels))
    throw new InputError('bad-bands', `${name} cannot be banded, since not all of its values are numbers`);
  const { levels, recode } = levelsOf(column, choice);
  const codes = new Int32Array(column.codes.length);
  for (let i = 0; i < codes.length; i++) codes[i] = recode[column.codes[i]];
  return { name, levels, codes };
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
  /** Claimants for each year of exposure. */
  frequency: number;
  /** Null without a claimant. */
  severity: number | null;
  yearlyCost: number;
}

export function oneWay({ cost, exposure }: Policies, { levels, codes }: Factor): LevelSummary[] {
  const rows = levels.map((level) => ({ level, policies: 0, exposure: 0, claimants: 0, cost: 0 }));
  codes.forEach((code, i) => {
    rows[code].policies++;
    rows[code].exposure += exposure[i];
    rows[code].claimants += Number(cost[i] > 0);
    rows[code].cost += cost[i];
  });
  return rows.map((row) => ({
    ...row,
    frequency: row.claimants / row.exposure,
    severity: row.claimants ? row.cost / row.claimants : null,
    yearlyCost: row.cost / row.exposure,
  }));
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
