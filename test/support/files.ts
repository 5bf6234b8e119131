import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import { ROOT } from './data';

export const SAMPLE = join(ROOT, 'assets/greek-motor.xlsx');
export const CLI = join(ROOT, 'out/cli/quantail.js');

const scratch = mkdtempSync(join(tmpdir(), 'quantail-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const folder = () => mkdtempSync(join(scratch, 'case-'));

export function tempFile(name, content) {
  const path = join(folder(), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** Runs the built command. */
export function quantail(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

export const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0;
export const openpyxlPython = ['/usr/bin/python3', 'python3'].find(
  (python) => spawnSync(python, ['-c', 'import openpyxl']).status === 0,
);

/** Has LibreOffice load a file and save it in another format. Returns the folder and the usual path in it. */
export function convert(path, format) {
  const out = folder();
  execFileSync(
    'soffice',
    [
      `-env:UserInstallation=${pathToFileURL(join(scratch, 'profile'))}`,
      '--headless',
      '--convert-to',
      format,
      '--outdir',
      out,
      path,
    ],
    { stdio: 'pipe' },
  );
  return { out, path: join(out, `${basename(path, extname(path))}.${format.split(':')[0]}`) };
}

/** Every sheet of a workbook as rows of stored values. */
export function sheetsOf(bytes) {
  const book = XLSX.read(bytes);
  return Object.fromEntries(
    book.SheetNames.map((name) => [
      name,
      XLSX.utils.sheet_to_json(book.Sheets[name], { header: 1, range: 0, blankrows: true }),
    ]),
  );
}

/** The rows under a title in a report's sheet, up to the next empty row. */
export function tableIn(rows, title) {
  const start = rows.findIndex((row) => row[0] === title);
  if (start < 0) throw new Error(`No table is titled ${title}`);
  const end = rows.findIndex((row, i) => i > start && row.length === 0);
  return rows.slice(start + 1, end < 0 ? undefined : end);
}
