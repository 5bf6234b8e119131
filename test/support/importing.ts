import * as XLSX from '@e965/xlsx';
import { findTriangles } from '../../src-core/import/triangles/find';
import { chosenLines, nothingFound, propose } from '../../src-core/import/lines/proposal';
import { readBook } from '../../src-core/import/bytes/book';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export async function find(content, options = {}, name = 'test.xlsx') {
  return findTriangles(await readBook(bytesOf(content), name), { options });
}

/** The triangles that a user would get with no hints, each with its warnings' codes. Throws what would stop them. */
export async function read(content, options = {}, name = 'test.xlsx') {
  const findings = await find(content, options, name);
  if (findings.found.length === 0 || findings.skipped.some(({ fault }) => fault)) throw nothingFound([name], findings);
  return chosenLines(findings, propose(findings)).map(({ triangle, importWarnings }) => ({
    ...triangle,
    warned: importWarnings.map(({ code }) => code),
  }));
}

export async function readOne(content, options = {}, name = undefined) {
  const triangles = await read(content, options, name);
  if (triangles.length !== 1)
    throw new Error(`Found ${triangles.length} triangles: ${triangles.map((t) => t.source.range)}`);
  return triangles[0];
}

export const csv = (rows, delimiter = ',') =>
  rows
    .map((row) =>
      Array.from(row, (cell) => (String(cell ?? '').includes(delimiter) ? `"${cell}"` : (cell ?? ''))).join(delimiter),
    )
    .join('\n') + '\n';

/** A workbook from rows of values or SheetJS cells: one sheet, or an object of several. */
export function workbook(sheets, { bookType = 'xlsx', date1904 = false, ...sheetProperties } = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(Array.isArray(sheets) ? { Data: sheets } : sheets)) {
    XLSX.utils.book_append_sheet(book, Object.assign(XLSX.utils.aoa_to_sheet(rows), sheetProperties), name);
  }
  book.Workbook = { WBProps: { date1904 } };
  return new Uint8Array(XLSX.write(book, { type: 'array', bookType, compression: true }));
}

/** A date as Excel holds it. */
export const dateCell = (iso, date1904 = false) => ({
  t: 'n',
  v: Date.parse(iso) / 86_400_000 + (date1904 ? 24_107 : 25_569),
  z: 'dd/mm/yyyy',
});

export const transpose = (rows) =>
  Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, c) => rows.map((row) => row[c]));
export const shift = (rows, down, across) => [
  ...Array(down).fill([]),
  ...rows.map((row) => [...Array(across).fill(undefined), ...row]),
];
export const padded = (row, width, filler = undefined) => [...row, ...Array(width - row.length).fill(filler)];
