import { count, list } from '../../../common/words';
import type { ReadOptions } from '../../options';
import { AS_GIVEN, faultAt, type Notes } from '../found';
import type { Records } from './drafts';
import type { Column } from './headings';
import { behavesAsAmounts, namesAmounts, namesCurrencies } from './kinds';
import type { Roles } from './roles';
import { countSegments, separate } from './segments';
import type { Coded } from './store';

/** How a table's records are divided into triangles. */
export interface Division {
  /** The columns that give each cell once. Cumulative segments are summed only after each has become a triangle. */
  columns: Coded[];
  /** Those of them that the triangles keep apart. */
  kept: Coded[];
  /** Those whose values are kinds of amount. */
  ofAmount: Coded[];
  /** The columns of text that do not split the table. */
  rest: Coded[];
  /** True if records are single claims or payments, which are added within a cell. */
  summed: boolean;
}

export function divide(records: Records, roles: Roles, daily: boolean, { group }: ReadOptions, notes: Notes): Division {
  const { store } = records;
  const codedOf = (columns: readonly Column[]): Coded[] =>
    columns.flatMap((column) => store.coded.find((one) => one.column === column) ?? []);
  const [always, texts, codes] = [roles.segments, roles.spare, roles.codes].map(codedOf);
  const chosen = group && always.slice(0, group.length);
  const cells = daily ? undefined : cellColumns(records, always, texts, codes, roles);
  const summed = cells === undefined;
  const spare = summed ? [...texts, ...codes.filter(({ column }) => column.labels === 'index')] : texts;

  const ofAmount = [...always, ...spare].filter(
    (one) => namesAmounts(one) || (summed && spare.includes(one) && behavesAsAmounts(one, store)),
  );
  const unlike = [...always, ...spare].filter((one) => ofAmount.includes(one) || namesCurrencies(one));
  const columns = [...(cells ?? chosen ?? always)];
  const splitsFurther = (those: readonly Coded[], one: Coded): boolean =>
    !those.includes(one) && countSegments([...those, one], store.length) > countSegments(those, store.length);
  if (!chosen) for (const one of unlike) if (splitsFurther(columns, one)) columns.push(one);
  const kept = chosen ?? columns;

  if (kept.length)
    notes.guess(
      'Segments',
      list(kept.map(({ column }) => `"${column.heading}"`)),
      chosen ? AS_GIVEN : 'from the headings, and so that no cell is given twice and no unlike amounts are added',
    );
  for (const one of unlike.filter((other) => splitsFurther(kept, other))) {
    const [code, what] = ofAmount.includes(one)
      ? ['mixed-measures', 'kinds of amount']
      : ['mixed-currencies', 'currencies'];
    notes.warn(
      code,
      `The different ${what} in "${one.column.heading}" are added up. To keep them apart, add it to --group.`,
    );
  }
  const rest = spare.filter((one) => !columns.includes(one));
  if (summed) {
    const kinds = rest
      .filter(({ cells }) => cells.length > 1 && cells.length <= 12)
      .map(({ column }) => `"${column.heading}"`);
    const over = kinds.length ? `, over all values of ${list(kinds)}` : '';
    notes.guess('Rows', `${count(store.length, 'record')}, summed${over}`, 'they are single claims or payments');
  }
  return { columns, kept, ofAmount, rest, summed };
}

/** The columns that give each cell once. Undefined if the records are single claims, many to a cell. */
function cellColumns(
  { source, store, origin, development }: Records,
  always: Coded[],
  spare: Coded[],
  codes: Coded[],
  roles: Roles,
): Coded[] | undefined {
  const { columns, pair, irregular } = separate([origin, development], always, spare, codes, store.length);
  if (!pair) return columns;
  if (irregular || roles.hasIdentifier) return undefined;
  const [first, second] = pair.map((k) => store.rows[k] + 1);
  const cell = `origin ${origin.labels[origin.codes[pair[0]]].text}, development ${development.labels[development.codes[pair[0]]].text}`;
  throw faultAt(
    source,
    undefined,
    'duplicate-cell',
    `rows ${first} and ${second} both give ${cell}. Remove one, or name the column that tells them apart with --group`,
  );
}
