import type { Option } from 'commander';
import { InputError, type Warning } from '../../src-core/common/problems';
import { count, list } from '../../src-core/common/words';
import { readBook } from '../../src-core/import/bytes/book';
import { parseRange } from '../../src-core/import/grid/address';
import type { Book } from '../../src-core/import/grid/sheet';
import { checkSize } from '../../src-core/import/limits';
import {
  chosenLines,
  nothingFound,
  premiumId,
  propose,
  type Choice,
  type ImportedLine,
} from '../../src-core/import/lines/proposal';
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
import { mergeFindings, type Findings } from '../../src-core/import/triangles/found';
import { describeSource, GRAINS } from '../../src-core/triangle/triangle';
import { readInput } from '../files/disk';
import { choice, date, grouped, names, option, usable } from './arguments';

export interface ReadFlags extends ReadOptions {
  cumulative?: boolean;
  incremental?: boolean;
  triangle?: string[];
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
      option('--triangle <name,name>', 'use only these of the triangles found', names),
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

/** What the files hold, and what is proposed for each triangle once the flags have had their say. */
export async function survey(
  files: readonly string[],
  flags: ReadFlags,
): Promise<{ findings: Findings; choices: Choice[] }> {
  const options: ReadOptions = {
    ...flags,
    basis: flags.cumulative ? 'cumulative' : flags.incremental ? 'incremental' : undefined,
  };
  const findings = mergeFindings(await search(files, options));
  if (findings.found.length === 0) throw nothingFound(files, findings);
  checkSize('triangles', findings.found.length, list(files));
  let choices = propose(findings);

  if (flags.triangle) {
    const wanted = flags.triangle.map((name) => name.toLowerCase());
    const unknown = wanted.find((name) => !choices.some((one) => one.name.toLowerCase() === name));
    if (unknown)
      throw new InputError(
        'no-triangle',
        `No triangle is named "${unknown}". Those found are ${list(
          choices.map(({ name }) => `"${name}"`),
          20,
        )}.`,
      );
    choices = choices.map((one) => ({ ...one, use: wanted.includes(one.name.toLowerCase()), reason: undefined }));
  }
  const used = choices.filter(({ use }) => use);
  if (flags.counts) {
    const { found, skipped } = mergeFindings(
      await search(flags.counts, {
        ...options,
        sheet: undefined,
        range: undefined,
        value: undefined,
        premium: undefined,
      }),
    );
    const fault = skipped.find((one) => one.fault);
    if (fault) throw new InputError(fault.code, fault.message);
    const labelled = found.filter(({ measure }) => measure === 'counts');
    const counts = labelled.length === used.length ? labelled : found;
    if (counts.length !== used.length) {
      throw new InputError(
        'counts-mismatch',
        `--counts gives ${count(counts.length, 'triangle')} in ${list(flags.counts)}, but there ${used.length === 1 ? 'is' : 'are'} ${count(used.length, 'triangle')} of amounts.`,
      );
    }
    counts.forEach((one, i) => {
      used[i].counts = `counts ${one.id}`;
      findings.found.push({ ...one, id: `counts ${one.id}`, measure: 'counts' });
    });
  }
  if (flags.premiums) {
    const { premiums } = findTriangles(await openBook(flags.premiums), {
      options: { decimal: flags.decimal, dateOrder: flags.dateOrder },
    });
    if (premiums.length !== 1 && premiums.length !== used.length) {
      throw new InputError(
        'no-premium',
        `${flags.premiums} has ${count(premiums.length, 'column')} headed as premiums beside origin labels. It needs one, or one for each triangle.`,
      );
    }
    findings.premiums.push(...premiums);
    used.forEach((one, i) => (one.premiums = premiumId(premiums[i % premiums.length])));
  }
  return { findings, choices };
}

/** The lines to work on. A block that cannot be read stops the command, unless the user has named the triangles. */
export async function readLines(
  files: readonly string[],
  flags: ReadFlags,
): Promise<{ lines: ImportedLine[]; findings: Findings; warnings: Warning[] }> {
  const { findings, choices } = await survey(files, flags);
  const fault = findings.skipped.find((one) => one.fault);
  if (fault && !flags.triangle)
    throw new InputError(
      fault.code,
      `${fault.message} To go on without it, name what to read with --sheet, --range or --triangle.`,
    );
  const paired = new Set(choices.map(({ counts }) => counts));
  const left = choices.flatMap(({ id, use, reason, name }, i) =>
    use || !reason || paired.has(id) ? [] : [`${name} (${describeSource(findings.found[i].source)}: ${reason})`],
  );
  const warnings = left.length
    ? [{ code: 'left-out', message: `Left out: ${list(left)}. Name one with --triangle to use it.` }]
    : [];
  return { lines: chosenLines(findings, choices), findings, warnings };
}
