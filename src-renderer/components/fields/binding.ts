import type { Setting } from '../../../src-core/common/setting';
import { entriesOf, mapValues, type Group } from '../../../src-core/common/setting-group';

/** Gives what a SettingField needs to show and change a setting: `v-bind="field(setting)"`. */
export type Binding = <T>(setting: Setting<T>) => { setting: Setting<T>; value: T; onChange(value: T): void };

/** Binds the settings of a group to the place that keeps their values. */
export function binding<Values>(group: Group, read: () => Values, write: (values: Values) => void): Binding {
  return <T>(setting: Setting<T>) => ({
    setting,
    value: new Map(entriesOf(group, read())).get(setting) as T,
    onChange: (value: T) => write(mapValues(group, read(), (one, old) => (one === setting ? value : old))),
  });
}
