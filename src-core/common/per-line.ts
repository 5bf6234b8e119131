import { InputError } from './problems';
import { count } from './words';

/** The items of a flag that sets something line by line. */
export type PerLine<T> = { line?: string; value: T }[];

/** What a flag's values can be meant for: a line, or one of its triangles. */
export interface Target {
  names: string[];
}

/**
 * Gives each target its value. A plain list is read against the first of `rosters` that is as long: all lines, say, or
 * those in the portfolio.
 */
export function spread<T, Of extends Target>(
  flag: string,
  items: PerLine<T> | undefined,
  rosters: readonly (readonly Of[])[],
): Map<Of, T> {
  const [all] = rosters;
  const plain = items?.filter(({ line }) => line === undefined) ?? [];
  const roster =
    plain.length === 1 ? all : plain.length === 0 ? [] : rosters.find(({ length }) => length === plain.length);
  if (!roster)
    throw new InputError(
      'invalid-setting',
      `${flag} has ${plain.length} values for ${count(all.length, 'line')}. Give one, or one for each.`,
    );
  const values = new Map(roster.map((target, i) => [target, plain[i % plain.length].value]));
  for (const { line, value } of items?.filter((item) => !plain.includes(item)) ?? []) {
    const target = rosters.flat().find(({ names }) => names.some((name) => name.toLowerCase() === line?.toLowerCase()));
    if (!target) throw new InputError('no-triangle', `${flag} names the line "${line}", which was not read.`);
    values.set(target, value);
  }
  return values;
}
