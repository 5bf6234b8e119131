import { attempt, InputError } from '../../../common/problems';
import { count, list } from '../../../common/words';
import { describeSource, GRAINS, type Basis } from '../../../triangle/triangle';
import { measureMentioned } from '../../grid/measures';
import { checkSize, OVER_LIMIT } from '../../limits';
import type { ReadOptions } from '../../options';
import { assemble, type Shaped } from '../assemble';
import { bannerOf } from '../banner';
import { AS_GIVEN, faultAt, noFindings, Notes, type Findings, type Found, type Located } from '../found';
import { basisFromData, basisMentioned, decideBasis, type BasisEvidence } from '../guess/basis';
import type { SheetTask } from '../task';
import { bucketed, cellShaper, transactionShaper, type Records } from './drafts';
import { premiumsOf } from './figures';
import type { List } from './headings';
import { timeKeys } from './keys';
import type { Roles } from './roles';
import { separate, splitRecords, type Segment } from './segments';
import { readStore, type Coded } from './store';
import { together } from './together';

/** Every triangle of a long table: one for each segment and column of amounts. */
export function readTable(
  task: SheetTask,
  table: List,
  roles: Roles,
  located: Located,
  options: ReadOptions,
): Findings & { groups: string[] } {
  const { source } = located;
  const notes = new Notes();
  const times = [roles.origin, roles.development, roles.originPart ?? [], roles.developmentPart ?? []].flat();
  const numeric = [...roles.values, ...(roles.premium ? [roles.premium] : [])];
  const coded = [...times, ...roles.segments, ...roles.spare];
  const carried = roles.origin.carried
    ? coded.filter((column) => column.carried && column.index <= roles.origin.index)
    : [];
  if (carried.length)
    notes.guess(
      'Blank keys',
      'as in the row above',
      `"${roles.origin.heading}" gives each origin once, as a pivot table does`,
    );
  const store = readStore(
    { ...task, source, table, coded, keys: times, carried, numeric, decimal: options.decimal },
    notes,
  );
  if (store.length === 0) throw faultAt(source, undefined, 'no-amounts', 'it holds no amount');
  const [origin, development] = timeKeys(store, source, options, notes, roles);
  if (carried.length && origin.daily)
    notes.warn('dates-carried', `Rows with no ${roles.origin.heading} are given that of the row above.`);
  const records: Records = { source, store, origin, development };
  const always = store.coded.slice(times.length, times.length + roles.segments.length);
  const chosen = options.group && always.slice(0, options.group.length);

  const byDate = origin.labels[0].kind === 'period' && development.labels[0].kind === 'period';
  const daily = origin.daily || development.daily;
  const standing =
    (options.basis ?? basisMentioned(roles.values.map(({ heading }) => heading))?.basis) === 'cumulative' ||
    /valu|eval|as.?(at|of)/i.test(roles.development.heading);
  const payments = byDate && daily && !(standing && !development.daily);
  if (daily && (!byDate || (payments && options.basis === 'cumulative'))) {
    throw faultAt(
      source,
      undefined,
      'bad-table',
      `rows dated by the day need a date in both ${roles.origin.heading} and ${roles.development.heading}, and amounts that are movements`,
    );
  }
  if (origin.daily && !payments) records.origin = bucketed(origin, GRAINS[options.grain ?? 'annual'], store.length);
  const { columns, summed } = daily
    ? { columns: chosen ?? always, summed: true }
    : splitting(records, always, store.coded.slice(times.length + always.length), chosen, roles);
  const kept = chosen ?? columns;
  const segments = splitRecords(columns, store.length, (n) =>
    checkSize('triangles', n * roles.values.length, describeSource(source)),
  );
  const shaper = payments ? transactionShaper(records, options, notes) : cellShaper(records, options);

  notes.guess(
    'Columns',
    `origin "${roles.origin.heading}", development "${roles.development.heading}"`,
    options.origin && options.development ? AS_GIVEN : roles.named ? 'the headings say so' : 'they hold periods',
  );
  if (!roles.named)
    notes.warn(
      'columns-guessed',
      `"${roles.origin.heading}" is taken for the origin and "${roles.development.heading}" for the development period. Confirm that with --origin and --development.`,
    );
  if (kept.length)
    notes.guess(
      'Segments',
      list(kept.map(({ column }) => `"${column.heading}"`)),
      chosen ? AS_GIVEN : 'from the headings, and so that no cell is given twice',
    );
  const mixed = always.find((one) => one.column.mixesMeasures && !kept.includes(one));
  if (mixed)
    notes.warn(
      'mixed-measures',
      `Payments are added to the other kinds of amount in "${mixed.column.heading}". To keep them apart, add it to --group.`,
    );
  if (summed) {
    const kinds = roles.spare
      .filter(({ distinct }) => distinct > 1 && distinct <= 12)
      .map(({ heading }) => `"${heading}"`);
    const over = kinds.length ? `, over all values of ${list(kinds)}` : '';
    notes.guess('Rows', `${count(store.length, 'record')}, summed${over}`, 'they are single claims or payments');
  }
  if (roles.premium && !summed)
    notes.guess('Premiums', `"${roles.premium.heading}"`, options.premium ? AS_GIVEN : 'the heading says so');

  const findings = noFindings();
  const banner = bannerOf({ ...task.sheet, rows: task.sheet.rows.slice(0, Math.max(0, table.headerRow)) });
  roles.values.forEach((value, v) => {
    const amounts = store.numbers[v];
    const blank = summed ? amounts.subarray(0, store.length).filter(Number.isNaN).length : 0;
    const nameOf = (values: readonly string[]): string =>
      [...values, ...(roles.values.length > 1 ? [value.heading] : [])].join('/');
    const guarded = <T>(segment: string, work: () => T): T[] => {
      const result = attempt(work);
      if (!(result instanceof InputError)) return [result];
      if (result.code === OVER_LIMIT) throw result;
      findings.skipped.push({
        ...located,
        code: result.code,
        message: segment ? `${segment}: ${result.message}` : result.message,
        fault: result.code !== 'no-amounts',
      });
      return [];
    };
    const partOf = (segment: Segment, squares: boolean): { segment: Segment; own: Notes; shaped: Shaped }[] =>
      guarded(nameOf(segment.values), () => {
        const own = notes.copy();
        if (segment.records.length <= 2 && store.length > 20 * segments.length) {
          own.warn(
            'stray-segment',
            `This segment has only ${count(segment.records.length, 'row')}, from row ${store.rows[segment.records[0]] + 1}. If its name is misspelt, another segment lacks them.`,
          );
        }
        if (blank)
          own.warn(
            'blank-amounts',
            `${count(blank, 'record')} with no ${value.heading} ${blank > 1 ? 'are' : 'is'} left out.`,
          );
        return { segment, own, shaped: shaper(segment.records, amounts, value.index, own, squares) };
      });
    const alone = segments.flatMap((segment) => partOf(segment, false));
    const squares = alone.filter(({ shaped }) => shaped.square).length > alone.length / 2;
    const parts = squares ? alone.flatMap((part) => (part.shaped.square ? part : partOf(part.segment, true))) : alone;
    const common = payments ? undefined : commonBasis(parts.map(({ shaped }) => shaped));
    const found = parts.flatMap(({ segment, own, shaped }) =>
      guarded(nameOf(segment.values), (): Found & { group: string } => {
        const label = nameOf(segment.values);
        const texts = [value.heading, ...segment.values, task.fallbackName];
        const measure = measureMentioned(texts);
        const basis: Basis = payments
          ? own.guess('Basis', 'incremental', 'each row is a movement')
          : !options.basis && measure === 'balance'
            ? own.guess('Basis', 'cumulative', 'balances are not added up')
            : decideBasis(shaped.rows, texts, options.basis, own, common);
        const absentOnly = !segment.records.some((k) => Number.isNaN(amounts[k]));
        const premiums =
          roles.premium && !summed
            ? premiumsOf(records, segment, store.numbers[roles.values.length], shaped, own)
            : undefined;
        const assembled = assemble(
          shaped,
          basis,
          options.blanks ?? (absentOnly ? 'zero' : 'missing'),
          { name: label || task.fallbackName, figures: { premiums } },
          own,
        );
        const keys = kept.map((one) => ({ heading: one.column.heading, value: segment.values[columns.indexOf(one)] }));
        const group = nameOf(keys.map((key) => key.value));
        return {
          id: `${located.region}#${label}`,
          ...located,
          ...assembled,
          measure,
          wording: { own: [value.heading], keys, banner, origin: roles.origin.heading },
          ...own,
          square: shaped.square,
          segment: label || undefined,
          group,
        };
      }),
    );
    const groups = new Map<string, Found[]>();
    for (const { group, ...one } of found) groups.set(group, [...(groups.get(group) ?? []), one]);
    for (const [group, members] of groups)
      findings.found.push(...guarded(group, () => together(members, group, task.fallbackName)));
  });
  return { ...findings, groups: kept.map(({ column }) => column.heading) };
}

/** The columns that give each cell once. Cumulative segments are summed only after each has become a triangle. */
function splitting(
  { source, store, origin, development }: Records,
  always: Coded[],
  spare: Coded[],
  chosen: Coded[] | undefined,
  roles: Roles,
): { columns: Coded[]; summed: boolean } {
  const { columns, pair, irregular } = separate([origin, development], always, spare, store.length);
  if (!pair) return { columns, summed: false };
  if (irregular || roles.hasIdentifier) return { columns: chosen ?? columns, summed: true };
  const [first, second] = pair.map((k) => store.rows[k] + 1);
  const cell = `origin ${origin.labels[origin.codes[pair[0]]].text}, development ${development.labels[development.codes[pair[0]]].text}`;
  throw faultAt(
    source,
    undefined,
    'duplicate-cell',
    `rows ${first} and ${second} both give ${cell}. Remove one, or name the column that tells them apart with --group`,
  );
}

/** The basis that nearly all of a column's segments show: a thin segment then follows the others. */
function commonBasis(parts: readonly Shaped[]): BasisEvidence | undefined {
  const votes = parts
    .map(({ rows }) => basisFromData(rows))
    .filter((vote) => vote && vote.strength !== 'weak' && !vote.reason.startsWith('no amount'));
  const basis = (['cumulative', 'incremental'] as const).find(
    (one) => votes.filter((vote) => vote?.basis === one).length >= Math.max(2, 0.85 * votes.length),
  );
  return basis && { basis, reason: `the table's segments look ${basis}`, strength: 'fair' };
}
