import { extname, resolve } from 'node:path';
import { InvalidArgumentError, type Option } from 'commander';
import { InputError, type Warning } from '../../src-core/common/problems';
import type { Project } from '../../src-core/project/project';
import { PLAIN_STYLE } from '../../src-core/report/format';
import { problemsJson } from '../../src-core/report/json/problems';
import type { Block, Report } from '../../src-core/report/model';
import { noticesOf } from '../../src-core/report/notices';
import type { Edition } from '../../src-core/report/report';
import { WRITERS, type ReportFormat } from '../../src-core/report/write';
import { blocksAsText } from '../../src-core/report/write/text';
import { writeAtomically } from '../files/disk';
import { grouped, option } from './arguments';

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export function outputOptions(extensions: readonly string[] = [...Object.keys(WRITERS), 'quantail']): Option[] {
  const allowed = extensions.map((extension) => `.${extension}`).join(', ');
  const file = (path: string): string => {
    if (extensions.includes(extensionOf(path))) return path;
    throw new InvalidArgumentError(`Its name must end in one of ${allowed}.`);
  };
  return grouped('Output', [
    option('--json', 'print one JSON document at full precision'),
    option('--out <file>', `also write a file (${allowed})`, file),
  ]);
}

export interface Outcome {
  json(): object;
  blocks(): Block[];
  warnings: Warning[];
  /** Figures that were asked for and could not be given. What could be given is still printed. */
  errors: Warning[];
}

export function print({ json }: OutputFlags, outcome: Outcome): void {
  process.stdout.write(
    `${json ? JSON.stringify({ ...outcome.json(), ...problemsJson(outcome) }) : blocksAsText(outcome.blocks())}\n`,
  );
  const notices = noticesOf(outcome);
  const ordered = { ...notices, items: notices.items.toSorted((a, b) => +a.severe - +b.severe) };
  if (notices.items.length) process.stderr.write(`${json ? '' : '\n'}${blocksAsText([ordered])}\n`);
  if (outcome.errors.length) process.exitCode = 1;
}

export async function writeOutput(
  path: string,
  inputs: readonly string[],
  content: () => Promise<Uint8Array | string> | string,
): Promise<void> {
  if (inputs.some((input) => resolve(input) === resolve(path)))
    throw new InputError('cannot-write', `${path} is one of the input files. Choose another name for --out.`);
  await writeAtomically(path, await content());
  process.stderr.write(`Wrote ${path}\n`);
}

export function writeProjectOrReport(
  path: string,
  inputs: readonly string[],
  project: Project,
  report: (edition: Edition) => Report,
): Promise<void> {
  const extension = extensionOf(path);
  return writeOutput(path, inputs, async () =>
    extension === 'quantail'
      ? (await import('../../src-core/project/file')).projectText(project)
      : WRITERS[extension as ReportFormat](report, PLAIN_STYLE),
  );
}

/** Reports on standard error, once a second, work that takes longer than that. */
export function showProgress(label: string): (fraction: number) => void {
  let last = performance.now();
  return (fraction) => {
    if (performance.now() - last < 1000) return;
    last = performance.now();
    process.stderr.write(`${label}: ${Math.floor(100 * fraction)}%${process.stderr.isTTY ? '\u001b[K\r' : '\n'}`);
  };
}
