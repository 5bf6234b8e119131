import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { makeTriangle } from './triangle';

export const ROOT = resolve(import.meta.dirname, '../..');
export const fixture = (...path) => join(ROOT, 'test/fixtures', ...path);

const referenceFolder = process.env.QUANTAIL_REFERENCE;
/** False when the data that belongs to others is not at hand; the tests that need it then skip. */
export const hasReference = Boolean(referenceFolder && existsSync(referenceFolder));
export const referenceFile = (...path) => resolve(referenceFolder ?? '', ...path);

export const csvRows = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

const years = (labels) => ({ origins: labels, originStarts: labels.map((year) => 12 * Number(year)), dated: true });

/** Reads a clean wide CSV without the product's importer. */
export function wideCsv(path, name, basis, details = {}) {
  const [header, ...rows] = csvRows(path);
  const width = header.at(-1) === 'premium' ? header.length - 1 : header.length;
  const values = rows.map((row) =>
    row
      .slice(1, width)
      .filter((cell) => cell !== '')
      .map(Number),
  );
  const premiums = width < header.length ? { premiums: rows.map((row) => Number(row.at(-1))) } : {};
  return makeTriangle(name, basis, values, { ...years(rows.map((row) => row[0])), ...premiums, ...details });
}

export function greek(name) {
  const read = (stem) => wideCsv(fixture('greek-motor', `${stem}.csv`), stem, 'incremental');
  return { ...read(name), counts: read(`${name}-counts`) };
}

export const greekPair = () => [greek('company-a'), greek('company-b')];
export const reservingReference = JSON.parse(readFileSync(fixture('reserving.json'), 'utf8'));

/** "100 150 / 110": rows split by a slash, with _ for a missing cell. */
export function parseRows(text) {
  return text.split('/').map((row) =>
    row
      .trim()
      .split(/\s+/)
      .map((cell) => (cell === '_' ? null : Number(cell))),
  );
}

export const triangleOf = (text, basis = 'cumulative', details = {}) =>
  makeTriangle('test', basis, parseRows(text), details);
export const BASE = '100 150 165 170 / 110 170 185 / 120 175 / 130';

/** The CAS squares of one file, each with its full rows and its upper triangle. */
export function casSquares(file, measure = 'paid') {
  const [header, ...rows] = csvRows(referenceFile('data/cas', file));
  const squares = new Map();
  for (const row of rows) {
    const name = `${row[0]}/${row[1]}`;
    if (!squares.has(name)) squares.set(name, { name, company: row[1], rows: [], premiums: [] });
    const square = squares.get(name);
    const origin = Number(row[2]) - Number(rows[0][2]);
    const cell = row[header.indexOf(measure)];
    (square.rows[origin] ??= [])[Number(row[3]) - 1] = cell === '' || cell === 'NA' ? null : Number(cell);
    square.premiums[origin] = Number(row[6]);
  }
  return [...squares.values()].map((square) => ({
    ...square,
    triangle: makeTriangle(
      square.name,
      'cumulative',
      square.rows.map((row, r) => row.slice(0, 10 - r)),
      {
        ...years(square.rows.map((_, r) => String(1988 + r))),
        premiums: square.premiums,
      },
    ),
  }));
}

/** One of the classic cumulative triangles. */
export function classic(file) {
  return wideCsv(
    referenceFile('data/triangles', file),
    file,
    'cumulative',
    file === 'qpaid.csv' ? { developmentGrain: 3 } : {},
  );
}
