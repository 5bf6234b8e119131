import type { Option } from 'commander';
import { InputError, type Warning } from '../../src-core/common/problems';
import { count, list } from '../../src-core/common/words';
import { readBook } from '../../src-core/import/bytes/book';
import { parseRange } from '../../src-core/import/grid/address';
import type { Book } from '../../src-core/import/grid/sheet';
import { checkSize } from '../../src-core/import/limits';
import { linesOf, unusedOf } from '../../src-core/import/lines/build';
import { LEFT_OUT, noDecisions, type Mapping, type Unused } from '../../src-core/import/lines/mapping';
import { premiumsFrom } from '../../src-core/import/lines/premiums';
import { recall, type Memory } from '../../src-core/import/lines/remember';
import {
  BLANKS,
  DATE_ORDERS,
  DECIMAL_MARKS,
  ENCODINGS,
  ORIGINS_IN,
  VALUES_ARE,
  type ReadOptions,
} from '../../src-core/import/options';
import { findTriangles, holdsSnapshots } from '../../src-core/import/triangles/find';
import { mergeFindings, nothingFound, questionMessage, type Findings } from '../../src-core/import/triangles/found';
import { leadOf, lineOf } from '../../src-core/line/line';
import type { NewLine } from '../../src-core/line/new-line';
import { describeSource, GRAINS } from '../../src-core/triangle/triangle';
import { readInput } from '../files/disk';
import { choice, date, grouped, names, option, usable } from './arguments';
import { mappingFrom, mappingOptions, type MappingFlags } from './mapping';
import { pairedInOrder } from './pairing';

export interface ReadFlags extends ReadOptions, MappingFlags {
  cumulative?: boolean;
  incremental?: boolean;
  counts?: string[];
  premiums?: string;
}

export function readingOptions(): Option[] {
  return [
    ...grouped('Reading triangles', [
      option('--sheet <name>', 'read only this sheet'),
      option(
        '--range <B4:L14>',
        'read only these cells, with or without their labels',
        (text) => usable(() => parseRange(text)) && text,
      ),
      option('--cumulative', 'the amounts are cumulative').conflicts('incremental'),
      option('--incremental', 'the amounts are incremental'),
      choice('--decimal <mark>', 'the decimal mark of numbers held as text', DECIMAL_MARKS),
      choice('--encoding <name>', 'the encoding of a text file', ENCODINGS),
      choice('--date-order <order>', 'how to read 01/02/2024', DATE_ORDERS),
      choice('--origins-in <axis>', 'where the origins run', ORIGINS_IN),
      choice('--values-are <kind>', 'what the cells hold', VALUES_ARE),
      choice('--blanks <meaning>', 'what an empty increment means', BLANKS),
      choice(
        '--grain <grain>',
        'sum origins and development to this grain; for undated origins, their length',
        Object.keys(GRAINS),
      ),
      choice('--development-grain <grain>', 'the same, for development alone', Object.keys(GRAINS)),
      option('--valuation-date <date>', 'the date of the latest diagonal; later cells are left out', date),
      option('--counts <file,file>', 'claim counts, paired with the amounts in order', names),
      option('--premiums <file>', 'a table of premiums by origin'),
    ]),
    ...grouped('Long tables', [
      option('--origin <column>', 'the origin period or accident date'),
      option('--development <column>', 'the age, valuation date or payment date'),
      option('--value <column,column>', 'the amounts', names),
      option('--group <column,column>', 'split by these and sum over the rest; "" sums all', names),
      option('--premium <column>', "each origin's premium"),
    ]),
    ...mappingOptions(),
  ];
}

export async function openBook(file: string, sheet?: string, encoding?: ReadOptions['encoding']): Promise<Book> {
  return readBook(await readInput(file), file, sheet, encoding);
}

async function search(files: readonly string[], options: ReadOptions): Promise<Findings[]> {
  const sheet = (options.range && parseRange(options.range).sheet) ?? options.sheet;
  const all: Findings[] = [];
  const books: Book[] = [];
  for (const file of files) books.push(await openBook(file, sheet, options.encoding));
  const others = books.length > 1 ? books.filter((book) => holdsSnapshots(book, options)) : [];
  for (const [i, book] of books.entries()) {
    const findings = findTriangles(book, { options, others });
    const stacked = findings.skipped.some(({ code }) => code === 'stacked');
    if (!stacked && findings.found.length + findings.premiums.length === 0) throw nothingFound([book.file], findings);
    // The same file may be named twice.
    all.push({ ...findings, found: findings.found.map((found) => ({ ...found, id: `${i} ${found.id}` })) });
  }
  return all;
}

const optionsIn = (flags: ReadFlags): ReadOptions => ({
  ...flags,
  basis: flags.cumulative ? 'cumulative' : flags.incremental ? 'incremental' : undefined,
});

/** What the files hold, and the table of lines and roles. `memory` is that of the project that the files follow. */
export async function survey(
  files: readonly string[],
  flags: ReadFlags,
  memory?: Memory,
): Promise<{ findings: Findings; mapping: Mapping }> {
  const findings = mergeFindings(await search(files, optionsIn(flags)));
  if (findings.found.length === 0) throw nothingFound(files, findings);
  checkSize('triangles', findings.found.length, list(files));
  const start = memory ? recall(findings.found, memory, true).decisions : noDecisions();
  return { findings, mapping: mappingFrom(findings, flags, start) };
}

/** The triangles of the files that --counts names: those that are called counts if there are enough, else all. */
async function countsIn(files: readonly string[], flags: ReadFlags, wanted: number): Promise<NewLine[]> {
  const options = { ...optionsIn(flags), sheet: undefined, range: undefined, value: undefined, premium: undefined };
  const { found, skipped } = mergeFindings(await search(files, options));
  const fault = skipped.find((one) => one.fault);
  if (fault) throw new InputError(fault.code, fault.message);
  const labelled = found.filter(({ measure }) => measure === 'counts');
  return (labelled.length === wanted ? labelled : found).map((one) => {
    const [question] = one.questions;
    if (question) throw new InputError(question.code, questionMessage(one, question));
    return lineOf(one.triangle.name, { reported: one.triangle });
  });
}

async function withPremiums(
  lines: readonly NewLine[],
  file: string,
  { decimal, dateOrder }: ReadFlags,
): Promise<NewLine[]> {
  const { premiums } = findTriangles(await openBook(file), { options: { decimal, dateOrder } });
  if (premiums.length !== 1 && premiums.length !== lines.length)
    throw new InputError(
      'no-premium',
      `${file} has ${count(premiums.length, 'column')} headed as premiums beside origin labels. It needs one, or one for each line.`,
    );
  return lines.map((line, i) => ({
    ...line,
    figures: { ...line.figures, premiums: premiumsFrom(premiums[i % premiums.length], leadOf(line).triangle) },
  }));
}

/** The lines with what --counts and --premiums give them. */
export async function withSideFiles(given: NewLine[], flags: ReadFlags): Promise<NewLine[]> {
  const lines = flags.counts
    ? pairedInOrder(given, 'reported', await countsIn(flags.counts, flags, given.length), '--counts')
    : given;
  return flags.premiums ? withPremiums(lines, flags.premiums, flags) : lines;
}

export interface Reading {
  lines: NewLine[];
  unused: Unused[];
  /** The names of all triangles, in the order of the files. */
  order: string[];
  findings: Findings;
  warnings: Warning[];
}

/** The lines to work on. A block that cannot be read stops the command, unless the user has named the triangles. */
export async function readLines(files: readonly string[], flags: ReadFlags, memory?: Memory): Promise<Reading> {
  const { findings, mapping } = await survey(files, flags, memory);
  const fault = findings.skipped.find((one) => one.fault);
  if (fault && !flags.triangle)
    throw new InputError(
      fault.code,
      `${fault.message} To go on without it, name what to read with --sheet, --range or --triangle.`,
    );
  const unused = unusedOf(findings, mapping);
  const left = unused
    .filter(({ reason }) => reason !== LEFT_OUT)
    .map(({ name, source, reason }) => `${name} (${source ? `${describeSource(source)}: ` : ''}${reason})`);
  return {
    lines: await withSideFiles(linesOf(findings, mapping), flags),
    unused,
    order: mapping.triangles.map(({ name }) => name),
    findings,
    warnings: left.length
      ? [{ code: 'left-out', message: `Not used: ${list(left)}. Name one with --triangle to use it.` }]
      : [],
  };
}
