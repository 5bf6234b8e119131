import { attempt, InputError } from '../../common/problems';
import { list } from '../../common/words';
import { figuresOn } from '../../triangle/by-origin';
import { regrain } from '../../triangle/combine';
import { describeSource, GRAINS } from '../../triangle/triangle';
import { parseRange } from '../grid/address';
import type { Book, Row, Sheet } from '../grid/sheet';
import { checkSize } from '../limits';
import type { ReadOptions } from '../options';
import { AS_GIVEN, mergeFindings, type Findings } from './found';
import { LEFT_OVER } from './leftovers';
import { findLong } from './long/find-long';
import { nearMiss } from './long/near-misses';
import { findRearranged } from './long/rearranged';
import { snapshotOn, type Snapshot } from './snapshots/snapshot';
import { findInStack, stacksAmong } from './snapshots/stack';
import { withSpareFaults } from './spare-faults';
import type { SheetTask } from './task';
import { claimRows } from './wide/claim-rows';
import { findWide } from './wide/find-wide';

export interface Search {
  options?: ReadOptions;
  /** By `region`: what the user has said about one block or table. */
  overrides?: Readonly<Record<string, ReadOptions>>;
  /** The other files that are read with it. Those that are snapshots of one list are stacked. */
  others?: readonly Book[];
  progress?(fraction: number): void;
}

export function stemOf(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[a-z]\w{1,7}$/i, '');
}

/** Everything that a file holds: triangles with their guesses, blocks that were passed over, and premium tables. */
export function findTriangles(book: Book, search: Search = {}): Findings {
  const { options = {}, others = [] } = search;
  const range = options.range ? parseRange(options.range) : undefined;
  const tasks = tasksOf(book, search);
  const optionsFor = optionsIn(search);
  const sheets = tasks.map(({ sheet }) => sheet);
  const elsewhere = others.filter((other) => other !== book).flatMap((other) => tasksOf(other, { options }));
  const stacks =
    range || options.development || tasks.length + elsewhere.length < 2
      ? []
      : stacksAmong(snapshotsOn([...tasks, ...elsewhere]));
  const bySheet = tasks.map((task) => {
    task.progress?.(0);
    const isOwn = (snapshot: Snapshot): boolean => snapshot.task === task;
    const stack = stacks.find((one) => one.some(isOwn));
    return stack ? findInStack(stack, stack.findIndex(isOwn)) : findOnSheet(task);
  });

  const yielding = sheets.filter((_, i) => bySheet[i].found.length > 0);
  if (range && yielding.length > 1 && bySheet.some(({ found }) => found.some(({ unlabelled }) => unlabelled))) {
    throw new InputError(
      'which-sheet',
      `${book.file} has figures in ${options.range} on the sheets ${list(yielding.map(({ name }) => name ?? ''))}. Name one with --sheet.`,
    );
  }
  const findings = mergeFindings(bySheet);
  if (findings.found.length === 0) {
    // With no triangle at all, what the file lacks matters more than a list of its numbers.
    const causes = findings.skipped.filter(({ code }) => code !== LEFT_OVER);
    findings.skipped = causes.length || range || findings.premiums.length ? causes : tasks.flatMap(nearMiss);
  }
  checkSize('triangles', findings.found.length, book.file);
  findings.found = findings.found.flatMap((found) => {
    const { grain, developmentGrain } = optionsFor(found.region);
    const { triangle } = found;
    const origins = grain ? GRAINS[grain] : triangle.originGrain;
    // For origins with no dates, `grain` has said what they are and asks for no change.
    const developments = developmentGrain
      ? GRAINS[developmentGrain]
      : grain && triangle.dated
        ? origins
        : triangle.developmentGrain;
    const regrained = attempt(() => regrain(triangle, origins, developments));
    if (regrained instanceof InputError) {
      findings.skipped.push({
        region: found.region,
        area: found.area,
        source: found.source,
        code: regrained.code,
        message: `${describeSource(found.source)}: ${regrained.message}`,
        fault: true,
      });
      return [];
    }
    const hidden = book.sheets.find(({ name }) => name === found.source.sheet)?.hidden;
    const warnings = [
      ...(book.remarks ?? []),
      ...(hidden ? [{ code: 'hidden-sheet', message: `Sheet ${found.source.sheet} is hidden.` }] : []),
      ...found.warnings,
    ];
    const reason = optionsFor(found.region).encoding
      ? AS_GIVEN
      : 'its names read best so; if they look wrong, give --encoding';
    const guesses = book.encoding
      ? [...found.guesses, { topic: 'Encoding', value: book.encoding, reason }]
      : found.guesses;
    return regrained === triangle
      ? { ...found, hidden, guesses, warnings }
      : {
          ...found,
          hidden,
          guesses,
          triangle: regrained,
          figures: figuresOn(regrained, { originStarts: triangle.originStarts, figures: found.figures }),
          square: undefined,
          warnings: warnings.map(({ code, message }) => ({ code, message })),
        };
  });
  return { ...findings, skipped: withSpareFaults(findings, book) };
}

function optionsIn({ options, overrides }: Search): SheetTask['optionsFor'] {
  return (region) => ({ ...options, ...overrides?.[region] });
}

function tasksOf(book: Book, search: Search): SheetTask[] {
  const { options = {}, progress } = search;
  const range = options.range ? parseRange(options.range) : undefined;
  const sheets = sheetsNamed(book, range?.sheet ?? options.sheet);
  return sheets.map((sheet, i) => ({
    sheet,
    source: {
      file: book.file,
      ...(sheet.name !== undefined && { sheet: sheet.name }),
      ...(book.hash && { hash: book.hash }),
    },
    fallbackName: sheet.name ?? stemOf(book.file),
    options,
    area: range?.area,
    optionsFor: optionsIn(search),
    progress: (fraction) => progress?.((i + fraction) / sheets.length),
  }));
}

function snapshotsOn(tasks: readonly SheetTask[]): Snapshot[] {
  return tasks
    .filter(({ sheet }) => !sheet.hidden)
    .flatMap((task) => snapshotOn(task, stemOf(task.source.file)) ?? [])
    .filter(({ task }) => findWide(topOf(task), []).found.length === 0);
}

/** True if the file may be one of a series, with a file for each valuation date. */
export function holdsSnapshots(book: Book, options: ReadOptions = {}): boolean {
  return snapshotsOn(tasksOf(book, { options })).length > 0;
}

function findOnSheet(task: SheetTask): Findings {
  const long = findLong(task);
  if (long.tables.length && (task.sheet.stream || task.area)) return long;
  const byClaim = long.tables.length || task.area ? undefined : claimRows(task);
  if (byClaim) return findRearranged(task, byClaim);
  const occupied = long.tables.map(({ area }) => ({ ...area, top: area.top - 1 }));
  return mergeFindings([long, findWide({ ...task, sheet: held(task) }, occupied)]);
}

export function sheetsNamed({ file, sheets }: Book, name: string | undefined): Sheet[] {
  if (name === undefined || sheets[0]?.name === undefined) return sheets;
  const sheet =
    sheets.find((one) => one.name === name) ??
    sheets.find((one) => one.name?.trim().toLowerCase() === name.trim().toLowerCase());
  if (sheet) return [sheet];
  throw new InputError(
    'no-sheet',
    `${file} has no sheet "${name}". Its sheets are ${list(
      sheets.map((one) => one.name ?? ''),
      20,
    )}.`,
  );
}

/** A streamed text is held whole only if its first rows show that it is a stack of wide triangles. */
function held(task: SheetTask): Sheet {
  const { sheet } = task;
  if (!sheet.stream) return sheet;
  const rows: Row[] = [];
  const top = findWide(topOf(task), []);
  if (task.area || top.found.some(({ unlabelled }) => !unlabelled)) sheet.stream((row) => rows.push(row));
  return { ...sheet, rows, stream: undefined };
}

function topOf(task: SheetTask): SheetTask {
  return { ...task, sheet: { ...task.sheet, rows: task.sheet.rows.slice(0, 1500), stream: undefined } };
}
