import * as XLSX from '@e965/xlsx';
import { readBook } from '../../src-core/import/bytes/book';
import { linesOf } from '../../src-core/import/lines/build';
import { propose } from '../../src-core/import/lines/proposal';
import { findTriangles } from '../../src-core/import/triangles/find';
import { nothingFound } from '../../src-core/import/triangles/found';
import { byRole, ROLES } from '../../src-core/line/roles';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export async function find(content, options = {}, name = 'test.xlsx') {
  return findTriangles(await readBook(bytesOf(content), name), { options });
}

/** The lines that a user would get with no hints, and the mapping behind them. Throws what would stop them. */
export async function importLines(content, options = {}, name = 'test.xlsx') {
  const findings = await find(content, options, name);
  if (findings.found.length === 0 || findings.skipped.some(({ fault }) => fault)) throw nothingFound([name], findings);
  const mapping = propose(findings);
  return { findings, mapping, lines: linesOf(findings, mapping) };
}

/** The paid and incurred triangles of those lines in the order of the file, each with what goes with it and its warnings' codes. */
export async function read(content, options = {}, name = 'test.xlsx') {
  const { findings, mapping, lines } = await importLines(content, options, name);
  return mapping.triangles.flatMap(({ line: lineName, role }, i) => {
    const line = lines.find((one) => one.name === lineName);
    const leads = line && byRole(line.triangles)[0][0] === role;
    if (!leads && !['paid', 'incurred'].includes(ROLES[role]?.measure)) return [];
    const { measure, warnings } = findings.found[i];
    const { premiums, counts: originCounts } = line.figures;
    return {
      ...line.triangles[role],
      measure,
      premiums,
      originCounts,
      counts: line.triangles.reported,
      warned: warnings.map(({ code }) => code),
    };
  });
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
