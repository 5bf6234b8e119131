import { allRows, rich, type Format, type Table, type TableCell } from './model';

export const UNITS = { units: 1, thousands: 1e3, millions: 1e6 } as const;
export type Unit = keyof typeof UNITS;

export interface NumberStyle {
  unit: Unit;
  /** Undefined is the system's. */
  locale: string | undefined;
}

export const PLAIN_STYLE: NumberStyle = { unit: 'units', locale: 'en-GB' };

const DIGITS: Record<Exclude<Format, 'text' | 'amount' | 'plain'>, Intl.NumberFormatOptions> = {
  integer: { maximumFractionDigits: 0 },
  price: { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  factor: { minimumFractionDigits: 4, maximumFractionDigits: 4 },
  percent: { style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 },
  level: { style: 'percent', maximumFractionDigits: 2 },
  rate: { style: 'percent', minimumFractionDigits: 3, maximumFractionDigits: 3 },
  statistic: { minimumFractionDigits: 3, maximumFractionDigits: 3 },
};

const formatters = new Map<string, Intl.NumberFormat>();

/** Decimals that show about four digits of the largest amount. */
export function decimalsFor(largest: number): number {
  return largest >= 1000 || largest === 0 ? 0 : largest >= 1 ? 2 : Math.min(8, 3 - Math.floor(Math.log10(largest)));
}

/** `largest` is the size of the amounts that it stands among, so that a column has one number of decimals. */
export function formatValue(
  value: number | string | null,
  format: Format,
  style: NumberStyle,
  largest?: number,
): string {
  if (typeof value !== 'number') return value ?? '';
  if (!Number.isFinite(value)) return 'n/a';
  const scale = format === 'amount' ? UNITS[style.unit] : 1;
  const sized = format === 'amount' || format === 'plain' || format === 'text';
  const decimals = sized ? decimalsFor((largest ?? Math.abs(value)) / scale) : 0;
  const key = `${style.locale} ${format} ${decimals}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    const digits = sized ? { minimumFractionDigits: decimals, maximumFractionDigits: decimals } : DIGITS[format];
    formatters.set(key, (formatter = new Intl.NumberFormat(style.locale, { ...digits, signDisplay: 'negative' })));
  }
  return formatter.format(value / scale);
}

/** The size that sets the decimals: of all the table's amounts together, and of each column's `plain` numbers. */
export function sizesOf(table: Table, unit: Unit): (column: number, format: Format) => number {
  const [amounts, ...plain] = [0, ...table.columns].map(() => ({ largest: 0, whole: true }));
  for (const row of allRows(table)) {
    row.forEach((cell, column) => {
      const { value, format = table.columns[column].format } = rich(cell);
      if (typeof value !== 'number' || (format !== 'amount' && format !== 'plain')) return;
      const size = format === 'amount' ? amounts : plain[column];
      size.largest = Math.max(size.largest, Math.abs(value));
      size.whole &&= Number.isInteger(value) && (format === 'plain' || unit === 'units');
    });
  }
  return (column, format) => {
    const { largest, whole } = format === 'amount' ? amounts : plain[column];
    return whole ? 0 : largest;
  };
}

export function cellFormatter(table: Table, style: NumberStyle): (cell: TableCell, column: number) => string {
  const size = sizesOf(table, style.unit);
  return (cell, column) => {
    const { value, format = table.columns[column].format } = rich(cell);
    return formatValue(value, format, style, format === 'text' ? undefined : size(column, format));
  };
}

/** The table at full precision, for the clipboard. */
export function plainGrid(table: Table): (string | number | null)[][] {
  const headings = table.columns.map(({ group, label }) => [group, label].filter(Boolean).join(' '));
  return [headings, ...allRows(table).map((row) => row.map((cell) => rich(cell).value))];
}
