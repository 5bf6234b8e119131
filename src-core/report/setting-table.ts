import { showValue } from '../common/setting';
import { entriesOf, type Group } from '../common/setting-group';
import { table, text, type Table } from './model';

/** A row for each topic. `inEffect` words a topic whose settings leave something to the run. */
export function settingTable(title: string, group: Group, values: object, inEffect: Record<string, string>): Table {
  const entries = entriesOf(group, values);
  const rows = [...new Set(entries.map(([{ topic, label }]) => topic ?? label))].map((name) => {
    const own = entries.filter(([{ topic, label }]) => (topic ?? label) === name);
    const parts = own.map(([one, value]) => (one.label === name ? '' : `${one.label}: `) + showValue(one, value));
    return [name, inEffect[name] ?? parts.join('; ')];
  });
  return table(title, [text('Setting'), text('Value')], rows);
}
