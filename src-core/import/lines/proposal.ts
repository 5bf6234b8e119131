import { InputError, type Warning } from '../../common/problems';
import { list } from '../../common/words';
import { paired, shapeMismatch } from '../../triangle/pairing';
import { describeSource, type Rows, type Triangle } from '../../triangle/triangle';
import { labelKey, parseLabel } from '../grid/labels';
import { mentions } from '../grid/vocabulary';
import { plainWords } from '../grid/words';
import { questionMessage, type Findings, type Found, type PremiumTable } from '../triangles/found';
import { repeats, totalsAmong } from './overlaps';

/** What is to become of one triangle that was found. The importer proposes it and the user may change it. */
export interface Choice {
  id: string;
  name: string;
  use: boolean;
  /** Why it is not proposed. */
  reason?: string;
  /** The `id` of its claim counts. */
  counts?: string;
  /** The `premiumId` of a separate table of premiums. */
  premiums?: string;
}

export interface ImportedLine {
  triangle: Triangle;
  importWarnings: Warning[];
  square?: Rows;
}

export const premiumId = ({ source }: PremiumTable): string => describeSource(source);

/** Names each triangle once, pairs amounts with counts and premiums, and leaves out what is not a line of business. */
export function propose({ found, premiums }: Findings): Choice[] {
  const names = uniqueNames(found);
  const labelledIn = new Set(found.filter(({ unlabelled }) => !unlabelled).map(({ source }) => source.file));
  const objection = ({ measure, unlabelled, source }: Found): string | undefined =>
    measure === 'counts'
      ? 'claim counts'
      : measure === 'balance'
        ? 'balances'
        : measure === 'average'
          ? 'averages'
          : unlabelled && source.sheet !== undefined && labelledIn.has(source.file)
            ? 'no labels'
            : undefined;
  const amounts = found.filter((one) => !objection(one));
  const counts = countsFor(
    amounts,
    found.filter(({ measure }) => measure === 'counts'),
  );
  return found.map((one, i) => {
    const reason = amounts.length ? objection(one) : undefined;
    const table = one.figures.premiums ? undefined : premiumsFor(one, premiums);
    return {
      id: one.id,
      name: names[i],
      use: !reason,
      reason,
      counts: counts.get(one)?.id,
      premiums: table && premiumId(table),
    };
  });
}

function uniqueNames(found: readonly Found[]): string[] {
  let names = found.map(({ triangle }) => triangle.name);
  for (const part of ['file', 'sheet', 'range'] as const) {
    const places = new Map<string, Set<string | undefined>>();
    names.forEach((name, i) => places.set(name, (places.get(name) ?? new Set()).add(found[i].source[part])));
    names = names.map((name, i) =>
      (places.get(name)?.size ?? 0) > 1 ? `${name} (${found[i].source[part]?.replace(/^.*[\\/]/, '')})` : name,
    );
  }
  return numbered(names);
}

/** Adds (2), (3) to names that occur again. */
export function numbered(names: readonly string[]): string[] {
  const used = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let n = 2; used.has(unique); n++) unique = `${name} (${n})`;
    used.add(unique);
    return unique;
  });
}

function countsFor(amounts: readonly Found[], counts: readonly Found[]): Map<Found, Found> {
  const stem = ({ triangle }: Found): string =>
    plainWords(triangle.name)
      .split(' ')
      .filter(
        (word) =>
          !mentions(word, 'counts', 'paid', 'incurred', 'amount', 'cumulative', 'incremental') &&
          !['number', 'of'].includes(word),
      )
      .join(' ');
  const sheet = ({ source }: Found): string => `${source.file}\n${source.sheet}`;
  const pairs = new Map<Found, Found>();
  if (counts.length === 0) return pairs;
  const byKey = [(one: Found): string => `${sheet(one)}\n${stem(one)}`, stem, sheet].map((key) => {
    const index = new Map<string, Found[]>();
    for (const one of counts) index.set(key(one), [...(index.get(key(one)) ?? []), one]);
    return (one: Found): Found[] => (key === sheet && one.segment ? [] : (index.get(key(one)) ?? []));
  });
  for (const one of amounts) {
    const lone = amounts.length === 1 && counts.length === 1 ? counts : [];
    const fitting = [...byKey.map((candidates) => candidates(one)), lone].map((candidates) =>
      candidates.filter(({ triangle }) => !shapeMismatch(one.triangle, triangle)),
    );
    const match = fitting.find(({ length }) => length === 1)?.[0];
    if (match) pairs.set(one, match);
  }
  return pairs;
}

function premiumsFrom({ amounts }: PremiumTable, triangle: Triangle): (number | null)[] {
  return triangle.origins.map((origin) => {
    const label = parseLabel(origin, 'day-first');
    return (label && amounts[labelKey(label)]) ?? null;
  });
}

/** The one table that covers every origin: on the same sheet, else on a sheet or in a file named for premiums. */
function premiumsFor({ triangle, source, measure }: Found, tables: readonly PremiumTable[]): PremiumTable | undefined {
  if (measure === 'counts') return undefined;
  const covering = tables.filter((table) => !premiumsFrom(table, triangle).includes(null));
  const beside = covering.filter((table) => table.source.file === source.file && table.source.sheet === source.sheet);
  const named = covering.filter((table) => mentions(table.source.sheet ?? table.source.file, 'premium'));
  return [beside, named].find(({ length }) => length === 1)?.[0];
}

/** The lines that the choices make. Throws an InputError if one of them has an open question. */
export function chosenLines({ found, premiums }: Findings, choices: readonly Choice[]): ImportedLine[] {
  const byId = new Map(found.map((one) => [one.id, one]));
  const settled = (id: string): Found => {
    const one = byId.get(id) as Found;
    if (one.questions.length) throw new InputError(one.questions[0].code, questionMessage(one, one.questions[0]));
    return one;
  };
  const used = choices.filter(({ use }) => use);
  const chosen = used.map(({ id }) => settled(id));
  const [again, totals] = [repeats(chosen), totalsAmong(chosen)];
  const names = numbered(used.map(({ name }, i) => name.trim() || chosen[i].triangle.name));
  return used.map((choice, i) => {
    const one = chosen[i];
    const importWarnings = [...one.warnings];
    let triangle: Triangle = {
      ...one.triangle,
      name: names[i],
      measure: one.measure,
      premiums: one.figures.premiums,
      originCounts: one.figures.counts,
    };
    if (choice.counts) triangle = paired(triangle, 'counts', settled(choice.counts).triangle);
    const table = premiums.find((candidate) => premiumId(candidate) === choice.premiums);
    if (table) triangle.premiums = premiumsFrom(table, triangle);
    const twin = again.get(one.id);
    if (twin)
      importWarnings.push({
        code: 'same-data',
        message: `It holds the same amounts as ${describeSource(twin.source)}, so totals count them twice.`,
      });
    if (totals.has(one))
      importWarnings.push({
        code: 'sum-of-others',
        message: 'It is the sum of the other triangles, so a portfolio with all of them counts everything twice.',
      });
    return { triangle, importWarnings, square: one.square };
  });
}

export function nothingFound(files: readonly string[], { skipped }: Findings): InputError {
  const cause = skipped.find(({ fault }) => fault) ?? skipped[0];
  if (cause) return new InputError(cause.code, cause.message);
  return new InputError(
    'no-triangle',
    `No triangle was found in ${list(files)}. Mark a wide one with --sheet and --range, or name the columns of a long table with --origin, --development and --value.`,
  );
}
