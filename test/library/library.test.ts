import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import {
  createProject,
  InputError,
  openProject,
  readLines,
  runProject,
  saveProject,
  writeReport,
} from '../../src-core';
import { ROOT } from '../support/data';
import { folder, quantail, SAMPLE, tempFile } from '../support/files';
import { expectExampleToWork } from '../support/library';

const fileAt = (name) => ({ name, bytes: readFileSync(name) });
const fixture = (name) => join(ROOT, 'test/fixtures', name);
const INSURER = join(ROOT, 'assets/sample-insurer-2025.xlsx');

describe('the built package', () => {
  const VALUES = [
    'InputError',
    'createProject',
    'openProject',
    'readLines',
    'runProject',
    'saveProject',
    'writeReport',
  ];
  const TYPES = ['InputFile', 'Project', 'ProjectOptions', 'Reading', 'ReadingOptions', 'RunResult', 'Warning'];

  it('exports these names and no others, and the manual has each', async () => {
    const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(Object.keys(await import(pathToFileURL(join(ROOT, exports['.'].default)).href)).sort()).toEqual(VALUES);
    const declared = ts
      .createSourceFile('index.d.ts', readFileSync(join(ROOT, exports['.'].types), 'utf8'), ts.ScriptTarget.Latest)
      .statements.flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
    expect(declared.sort()).toEqual([...VALUES, ...TYPES].sort());
    const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
    expect(declared.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
  });

  it("runs the manual's example, which type-checks", () => {
    const home = folder();
    mkdirSync(join(home, 'node_modules'));
    symlinkSync(ROOT, join(home, 'node_modules/quantail'), 'junction');
    expectExampleToWork(home);
  });
});

describe('beside the command', () => {
  it('makes the same project of a workbook, and gives the same document', async () => {
    const saved = tempFile('close.quantail');
    quantail('reserve', INSURER, '--method', 'chain-ladder,mack', '--rate', '0.03', '--out', saved);
    const reading = await readLines([fileAt(INSURER)]);
    const project = createProject(reading, { settings: { methods: ['chain-ladder', 'mack'], margin: { rate: 0.03 } } });
    expect(saveProject(project)).toBe(readFileSync(saved, 'utf8'));
    expect(runProject(project)).toStrictEqual(quantail('run', saved, '--json').json);
  });

  it.each(['version-1.quantail', 'version-2.quantail'])('gives the same document for %s', (name) => {
    const path = fixture(`projects/${name}`);
    expect(runProject(openProject(readFileSync(path)))).toStrictEqual(quantail('run', path, '--json').json);
  });
});

describe('reading', () => {
  it('withholds the total for a doubt, and gives it once that is settled', async () => {
    const files = [fileAt(fixture('cases/20-stray-segment-spelling.csv'))];
    const doubtful = await readLines(files);
    expect(runProject(createProject(doubtful)).selected).toBeUndefined();
    const [, stray, name] = /"(.*?)" looks like a misspelling of "(.*?)"/.exec(doubtful.doubts[0].message);

    const settled = await readLines(files, { merge: [[stray, name]] });
    expect(settled.doubts).toEqual([]);
    const { selected } = quantail('reserve', files[0].name, '--merge', `${stray}=${name}`, '--json').json;
    expect(runProject(createProject(settled)).selected.reserve).toBe(selected.reserve);
  });

  it('lists a triangle that it does not use, and warns of it', async () => {
    const { lines, unused, warnings } = await readLines([fileAt(fixture('cases/02-same-triangle-twice.xlsx'))]);
    expect([lines.length, unused.length]).toEqual([1, 1]);
    expect(warnings.find(({ code }) => code === 'left-out').message).toContain(unused[0].reason);
  });

  it("takes a line's details by its name", async () => {
    const [{ name }] = (await readLines([fileAt(SAMPLE)])).lines;
    const { lines } = await readLines([fileAt(SAMPLE)], { lines: { [name]: { unit: 1000, place: 'benchmark' } } });
    expect(lines).toMatchObject([
      { unit: 1000, place: 'benchmark' },
      { unit: 1, place: 'portfolio' },
    ]);
  });
});

describe('a mistake is an InputError that names it', () => {
  const read = (options) => readLines([fileAt(SAMPLE)], options);
  const create = async (options) => createProject(await read(), options);
  it.each([
    ['{ name, bytes }', () => readLines([SAMPLE])],
    ['a.csv is empty', () => readLines([{ name: 'a.csv', bytes: new Uint8Array() }])],
    ['"cumulative" is not an option', () => read({ cumulative: true })],
    ['"dot" is not a value of decimal', () => read({ decimal: 'dot' })],
    ['"net-paid" is not a role', () => read({ assign: [{ triangle: 'A', role: 'net-paid' }] })],
    ['triangle must be a list', () => read({ triangle: 'A' })],
    ['valuationDate', () => read({ valuationDate: '31/12/2025' })],
    ['the line "Marine"', () => read({ lines: { Marine: { unit: 1000 } } })],
    ['units, thousands or millions', () => read({ lines: { Marine: { unit: 100 } } })],
    ['"quantiles" is not an option', () => create({ quantiles: [0.5] })],
    ['"rat" is not in settings.margin', () => create({ settings: { margin: { rat: 0.02 } } })],
    ['settings.margin must be an object', () => create({ settings: { margin: 0.02 } })],
    ['A quantile must be', () => create({ settings: { quantiles: [75] } })],
    ['old.quantail is damaged', async () => openProject('{', 'old.quantail')],
    ['"docx" is not a format', async () => writeReport(await create(), 'docx')],
  ])('%s', async (words, work) => {
    await expect(work()).rejects.toSatisfy((error) => error instanceof InputError);
    await expect(work()).rejects.toThrow(words);
  });
});
