import { InputError } from '../common/problems';
import type { Policies } from '../ratemaking/settings';
import { describeSource } from '../triangle/triangle';
import { address } from './grid/address';
import { cellText } from './grid/labels';
import { parseNumber } from './grid/numbers';
import type { Book, Sheet } from './grid/sheet';
import { mentions } from './grid/vocabulary';
import type { DecimalMark } from './options';
import { sheetsNamed } from './triangles/find';
import { faultAt, Notes } from './triangles/found';
import { findColumn, listsIn, requireColumn, type List } from './triangles/long/headings';
import { readStore } from './triangles/long/store';

/** The columns of a policy file, by heading or letter. Policies that are only to be priced need no cost, and with no exposure each is a full year. */
export interface PolicyMap {
  cost?: string;
  exposure?: string;
  counts?: string;
  factors: string[];
  sheet?: string;
  decimal?: DecimalMark;
}

const EXPOSURE = /expo|duration/i;

function locate(
  book: Book,
  { sheet: name, cost, exposure, factors }: Partial<PolicyMap>,
): { sheet: Sheet; table: List } {
  const wanted = [cost, exposure, ...(factors ?? [])].filter((heading) => heading !== undefined);
  let first: { sheet: Sheet; table: List } | undefined;
  for (const sheet of sheetsNamed(book, name)) {
    for (const table of listsIn(sheet, Math.max(1, Math.min(3, wanted.length || 2)), true)) {
      if (table.sampled === 0 && table.columns.length > 1) continue;
      if (
        wanted.length
          ? wanted.every((heading) => findColumn(table, heading))
          : table.columns.some(({ numeric }) => numeric)
      )
        return { sheet, table };
      first ??= { sheet, table };
    }
  }
  if (first) return first;
  throw new InputError('no-table', `${book.file} holds no table with a row of headings and a policy in each row.`);
}

/** The headings of a policy file, and the roles that they suggest. */
export function surveyPolicies(book: Book, name?: string): PolicyMap & { headings: string[] } {
  const { sheet, table } = locate(book, { sheet: name });
  const numeric = table.columns.filter((column) => column.numeric);
  const like = (pattern: RegExp): string | undefined => numeric.find(({ heading }) => pattern.test(heading))?.heading;
  const [exposure, counts, cost] = [
    like(EXPOSURE),
    like(/num|count|^n_?b?claims?$|anzahl|nombre/i),
    like(/co?st|amount|loss|paid|incurred|montant/i),
  ];
  const factors = table.columns.filter(
    ({ heading, distinct }) =>
      ![exposure, counts, cost].includes(heading) &&
      distinct > 1 &&
      distinct <= 8 &&
      !mentions(heading, 'amount') &&
      !/^clm/i.test(heading),
  );
  return {
    sheet: sheet.name,
    headings: table.columns.map(({ heading }) => heading),
    cost,
    exposure,
    counts,
    factors: factors.map(({ heading }) => heading),
  };
}

export function readPolicies(book: Book, map: PolicyMap, progress?: (fraction: number) => void): Policies {
  const { sheet, table } = locate(book, map);
  const source = { file: book.file, sheet: sheet.name };
  const column = (name: string): List['columns'][number] => requireColumn(table, name, describeSource(source));
  const roles = (['cost', 'exposure', 'counts'] as const).flatMap((role) =>
    map[role] === undefined ? [] : [{ role, column: column(map[role]) }],
  );
  const coded = [...new Set(map.factors.map(column))];
  const notes = new Notes();
  const store = readStore(
    {
      sheet,
      source,
      table,
      coded,
      keys: coded,
      numeric: roles.map((one) => one.column),
      decimal: map.decimal,
      progress,
    },
    notes,
  );
  if (notes.questions.length)
    throw faultAt(
      source,
      undefined,
      notes.questions[0].code,
      `${notes.questions[0].message} Settle it with ${notes.questions[0].flags}`,
    );
  if (store.length === 0) throw faultAt(source, undefined, 'no-table', 'it holds no policy');
  const at = (i: number, { index, heading }: List['columns'][number], cause: string): string =>
    `${describeSource(source)}, row ${store.rows[i] + 1}, column ${heading} (${address(store.rows[i], index)}): ${cause}`;

  const numbers = Object.fromEntries(
    roles.map(({ role }, k) => [role, Array.from(store.numbers[k].subarray(0, store.length))]),
  );
  const {
    cost = new Array<number>(store.length).fill(0),
    exposure = cost.map(() => 1),
    counts,
  } = numbers as Partial<Record<'cost' | 'exposure' | 'counts', number[]>>;
  const firstFault = (role: string, cause: (value: number, i: number) => string | false): string | undefined => {
    const i = numbers[role]?.findIndex((value, k) => Number.isNaN(value) || cause(value, k)) ?? -1;
    return i < 0
      ? undefined
      : at(
          i,
          roles.filter((one) => one.role === role)[0].column,
          Number.isNaN(numbers[role][i]) ? 'the value is missing' : String(cause(numbers[role][i], i)),
        );
  };
  const fault =
    firstFault('cost', (value) => value < 0 && `the cost ${value} is negative`) ??
    firstFault('exposure', (value) =>
      value <= 0
        ? `the exposure ${value} is not positive`
        : value > 1 && `the exposure ${value} is over 1; split the row into periods of a year or less`,
    );
  if (fault) throw new InputError('bad-cell', `${fault}.`);
  const countFault = firstFault('counts', (value, i) =>
    value < 0 || !Number.isInteger(value)
      ? `${value} is no count`
      : value > 0 !== cost[i] > 0 && `the count is ${value} but the cost is ${cost[i]}`,
  );

  const columns = store.coded.map(({ column: own, cells, codes }) => {
    // One level however it is spelt: "01" and 1, or "Van" and "VAN".
    const spelt = cells.map((cell) =>
      typeof cell === 'string' && own.numeric
        ? String(parseNumber(cell, sheet.delimiter === ';' && cell.includes(',') ? 'comma' : 'point') ?? cell)
        : cellText(cell).normalize(),
    );
    const [levels, place] = [[] as string[], new Map<string, number>()];
    const recode = spelt.map(
      (level) =>
        place.get(level.toLowerCase()) ?? (place.set(level.toLowerCase(), levels.length), levels.push(level) - 1),
    );
    const blank = spelt.findIndex((level) => /^(|NA|#N\/A|NaN)$/.test(level));
    return {
      name: own.heading,
      levels,
      codes: Array.from(codes.subarray(0, store.length), (code) => recode[code]),
      ...(blank >= 0 && { fault: at(codes.indexOf(blank), own, 'the level is missing') }),
    };
  });
  return {
    name: book.file,
    hash: book.hash,
    cost,
    exposure,
    counts: counts?.map((value) => value || 0),
    countFault,
    columns,
  };
}

/** Policies to be priced. Without a column of exposure, each is for a full year. */
export function readNewPolicies(book: Book, factors: string[]): Policies {
  return readPolicies(book, {
    factors,
    exposure: locate(book, { factors }).table.columns.find(({ heading, numeric }) => numeric && EXPOSURE.test(heading))
      ?.heading,
  });
}
