import { checkValue, showValue, type Setting } from './setting';

/** Declarations, nested as their values are. */
export interface Group {
  [key: string]: Setting | Group;
}

type OptionalKey<G> = {
  [K in keyof G]: G[K] extends Setting<infer T> ? (undefined extends T ? K : never) : never;
}[keyof G];
type Members<G> = { [K in keyof G]: ValuesOf<G[K]> };

/** The type of the plain data that a group declares. */
export type ValuesOf<G> =
  G extends Setting<infer T> ? T : Members<Omit<G, OptionalKey<G>>> & Partial<Members<Pick<G, OptionalKey<G>>>>;

export const isSetting = (node: Setting | Group): node is Setting => typeof node.label === 'string';

const member = (values: unknown, key: string): unknown => (values as Record<string, unknown> | undefined)?.[key];

/** Every setting of a group, however deep, with its value. */
export function entriesOf(group: Group, values?: unknown): [Setting, unknown][] {
  return Object.entries(group).flatMap(([key, node]): [Setting, unknown][] =>
    isSetting(node) ? [[node, member(values, key)]] : entriesOf(node, member(values, key)),
  );
}

/** The values, with each that a setting declares passed through `next`. */
export function mapValues<Values>(
  group: Group,
  values: Values,
  next: (setting: Setting, value: unknown) => unknown,
): Values {
  const changed = Object.entries(group).map(([key, node]) => [
    key,
    isSetting(node) ? next(node, member(values, key)) : mapValues(node, member(values, key), next),
  ]);
  return { ...values, ...Object.fromEntries(changed.filter(([, value]) => value !== undefined)) };
}

export const defaultsOf = <G extends Group>(group: G): ValuesOf<G> =>
  mapValues(group, {} as ValuesOf<G>, (setting) => setting.default);

/** Throws an InputError that names the first setting whose value it does not accept. */
export function checkValues(group: Group, values: unknown): void {
  for (const [setting, value] of entriesOf(group, values)) checkValue(setting, value);
}

function describeChange(setting: Setting, value: unknown): string {
  if (value == null) return `Clear ${setting.label}`;
  const shown = showValue(setting, value);
  return shown === 'on' || shown === 'off' ? `Turn ${shown} ${setting.label}` : `Set ${setting.label} to ${shown}`;
}

/** For the audit log: "Set Scale to Identity (Quantile regression)". It is empty if nothing has changed. */
export function describeEdit(group: Group, before: unknown, after: unknown): string {
  const old = new Map(entriesOf(group, before));
  return entriesOf(group, after)
    .filter(([setting, value]) => value !== old.get(setting))
    .map(([setting, value], i, changes) => {
      const { topic, label } = setting;
      const endsTopic = topic && topic !== label && topic !== changes[i + 1]?.[0].topic;
      return describeChange(setting, value) + (endsTopic ? ` (${topic})` : '');
    })
    .join('; ');
}
