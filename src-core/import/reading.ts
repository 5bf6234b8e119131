// From the bytes of files to lines in one call, for a host that cannot stop to ask: the command and the library.
import { InputError, type Warning } from '../common/problems';
import { list } from '../common/words';
import type { FileData } from '../host/host';
import type { NewLine } from '../line/new-line';
import { describeSource } from '../triangle/triangle';
import { mappingFrom, type Answers } from './answers';
import { readBook } from './bytes/book';
import { parseRange } from './grid/address';
import type { Book } from './grid/sheet';
import { checkSize } from './limits';
import { linesOf, unusedOf } from './lines/build';
import { LEFT_OUT, noDecisions, type Mapping, type Unused } from './lines/mapping';
import { recall, type Memory } from './lines/remember';
import type { ReadOptions } from './options';
import { findTriangles, holdsSnapshots } from './triangles/find';
import { mergeFindings, nothingFound, type Findings } from './triangles/found';

export type Instructions = ReadOptions & Answers;

export interface Survey {
  findings: Findings;
  mapping: Mapping;
}

export async function search(files: readonly FileData[], options: ReadOptions): Promise<Findings[]> {
  const sheet = (options.range && parseRange(options.range).sheet) ?? options.sheet;
  const all: Findings[] = [];
  const books: Book[] = [];
  for (const { name, bytes } of files) books.push(await readBook(bytes, name, sheet, options.encoding));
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

/** What the files hold, and the table of lines and roles. `memory` is that of the project that the files follow. */
export async function surveyFiles(
  files: readonly FileData[],
  instructions: Instructions,
  memory?: Memory,
): Promise<Survey> {
  const names = files.map(({ name }) => name);
  const findings = mergeFindings(await search(files, instructions));
  if (findings.found.length === 0) throw nothingFound(names, findings);
  checkSize('triangles', findings.found.length, list(names));
  const start = memory ? recall(findings.found, memory, true).decisions : noDecisions();
  return { findings, mapping: mappingFrom(findings, instructions, start) };
}

export interface Reading {
  lines: NewLine[];
  unused: Unused[];
  /** The names of all triangles, in the order of the files. */
  order: string[];
  findings: Findings;
  warnings: Warning[];
}

/** The lines to work on. A block that cannot be read stops the reading, unless the user has named the triangles. */
export async function readFiles(
  files: readonly FileData[],
  instructions: Instructions,
  memory?: Memory,
): Promise<Reading> {
  const { findings, mapping } = await surveyFiles(files, instructions, memory);
  const fault = findings.skipped.find((one) => one.fault);
  if (fault && !instructions.triangle)
    throw new InputError(
      fault.code,
      `${fault.message} To go on without it, name what to read with --sheet, --range or --triangle.`,
    );
  const unused = unusedOf(findings, mapping);
  const left = unused
    .filter(({ reason }) => reason !== LEFT_OUT)
    .map(({ name, source, reason }) => `${name} (${source ? `${describeSource(source)}: ` : ''}${reason})`);
  return {
    lines: linesOf(findings, mapping),
    unused,
    order: mapping.triangles.map(({ name }) => name),
    findings,
    warnings: left.length
      ? [{ code: 'left-out', message: `Not used: ${list(left)}. Name one with --triangle to use it.` }]
      : [],
  };
}
