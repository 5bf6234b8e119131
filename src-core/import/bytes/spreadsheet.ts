import { read, SSF, type CellObject, type WorkBook } from '@e965/xlsx';
import { InputError, memoise, messageOf } from '../../common/problems';
import { currencyOfFormat } from '../grid/currency';
import { cellKey, dateAt, textCell, type Cell, type Sheet } from '../grid/sheet';
import { declaresPassword } from './compound';
import { damaged } from './zip';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const isDateFormat = (SSF as { is_date(format: string): boolean }).is_date;

/** Any workbook format as plain sheets. With `only`, the other sheets are named but left empty. */
export function readSpreadsheet(
  data: Uint8Array | string,
  file: string,
  only: string | undefined,
  mayHideRows: boolean,
): Sheet[] {
  const book = parse(data, file, only, mayHideRows);
  const epoch = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const meaningOf = memoise((format: string) => ({
    date: isDateFormat(format),
    percent: /%/.test(format.replace(/"[^"]*"|\\./g, '')),
    currency: currencyOfFormat(format),
  }));

  return book.SheetNames.map((name, index) => {
    if (!book.Sheets[name] && (only === undefined || only.toLowerCase() === name.toLowerCase()))
      throw damaged(file, `sheet ${name} cannot be read`);
    const rows: Cell[][] = [];
    const formulas = new Set<number>();
    const percentages = new Set<number>();
    const currencies = new Map<number, string>();
    const cells = (book.Sheets[name]?.['!data'] ?? []) as (CellObject | undefined)[][];
    cells.forEach((row, r) =>
      row?.forEach((source, c) => {
        if (!source) return;
        const format = source.t === 'n' && typeof source.z === 'string' ? meaningOf(source.z) : undefined;
        const plain = plainCell(source);
        const cell =
          format?.date && typeof plain === 'number' && plain > 366 && plain < 150_000
            ? dateAt(epoch + Math.floor(plain + 1e-6) * 86_400_000)
            : plain;
        if (cell === undefined) return;
        (rows[r] ??= [])[c] = cell;
        if (source.f !== undefined || source.F !== undefined) formulas.add(cellKey(r, c));
        if (format?.percent) percentages.add(cellKey(r, c));
        if (format?.currency) currencies.set(cellKey(r, c), format.currency);
      }),
    );
    return {
      name,
      rows,
      length: rows.length,
      formulas,
      percentages,
      currencies,
      hiddenRows: new Set(book.Sheets[name]?.['!rows']?.flatMap((row, r) => (row?.hidden ? [r] : []))),
      hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
    };
  });
}

function parse(data: Uint8Array | string, file: string, only: string | undefined, cellStyles: boolean): WorkBook {
  try {
    return read(data, {
      type: typeof data === 'string' ? 'string' : 'array',
      dense: true,
      // Stubs are the only trace of a formula that has no stored result.
      sheetStubs: true,
      cellNF: true,
      // Rows are marked as hidden only with the styles, which are slow to read.
      cellStyles,
      cellText: false,
      cellHTML: false,
      raw: true,
      UTC: true,
      sheets: only,
    });
  } catch (error) {
    // An odd theme must not cost the user the figures.
    if (cellStyles) return parse(data, file, only, false);
    const isCompound = typeof data !== 'string' && data[0] === 0xd0;
    if (isCompound ? declaresPassword(data) : /password|encrypt/i.test(messageOf(error))) {
      throw new InputError('protected-file', `${file} is protected by a password. Save a copy without one.`);
    }
    throw damaged(file, 'it does not hold a readable workbook');
  }
}

function plainCell({ t, v, f }: CellObject): Cell {
  if (t === 'z' || v === undefined || Number.isNaN(v))
    return f === undefined ? undefined : { kind: 'uncomputed', text: `=${f}` };
  if (t === 'e') return { kind: 'error', text: ERRORS[Number(v)] ?? '#ERROR' };
  if (v instanceof Date) return dateAt(v.getTime());
  return typeof v === 'number' ? v : textCell(typeof v === 'boolean' ? String(v).toUpperCase() : v);
}
