// A script in plain JavaScript has no compiler to catch a misspelling, and one that is ignored gives a wrong figure.

import { InputError } from '../common/problems';
import { checkValue } from '../common/setting';
import { isSetting, type Group } from '../common/setting-group';
import { list } from '../common/words';

export function checkAmong(what: string, value: unknown, allowed: readonly string[]): void {
  if (!allowed.includes(value as string))
    throw new InputError('invalid-setting', `"${String(value)}" is not ${what}. Choose from ${list(allowed, 30)}.`);
}

export function checkKeys(what: string, given: object, known: object): void {
  for (const key of Object.keys(given)) checkAmong(what, key, Object.keys(known));
}

/** The values with some changed. Throws an InputError for a name or a value that the group does not accept. */
export function withChanges<Values>(group: Group, values: Values, changes: unknown, name: string): Values {
  if (typeof changes !== 'object' || changes === null)
    throw new InputError('invalid-setting', `${name} must be an object.`);
  checkKeys(`in ${name}`, changes, group);
  const changed = Object.entries(changes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const node = group[key];
      if (!isSetting(node)) return [key, withChanges(node, values[key as keyof Values], value, `${name}.${key}`)];
      checkValue(node, value);
      return [key, value];
    });
  return { ...values, ...Object.fromEntries(changed) };
}
