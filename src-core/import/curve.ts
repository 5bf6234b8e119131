import { isoDate, monthIndex } from '../common/dates';
import { attempt, InputError } from '../common/problems';
import { list } from '../common/words';
import { readBook } from './bytes/book';
import { address } from './grid/address';
import { cellText } from './grid/labels';
import { entryOf, isNumeric } from './grid/numbers';
import type { Book, Cell, Sheet } from './grid/sheet';
import { faultAt } from './triangles/found';

export interface FoundCurve {
  name: string;
  date: string | null;
  maturities: number[];
  rates: number[];
}

/** The basic risk-free rates. The risk margin allows no volatility adjustment, and the shock sheets can be stale. */
const EIOPA_SHEET = 'RFR_spot_no_VA';

/** EIOPA names its curves by country, and its identifiers have changed over time. */
const COUNTRIES: Record<string, string> = {
  EUR: 'Euro',
  GBP: 'United Kingdom',
  USD: 'United States',
  CHF: 'Switzerland',
  JPY: 'Japan',
  SEK: 'Sweden',
  NOK: 'Norway',
  DKK: 'Denmark',
  ISK: 'Iceland',
  PLN: 'Poland',
  CZK: 'Czech',
  HUF: 'Hungary',
  RON: 'Romania',
  BGN: 'Bulgaria',
  CAD: 'Canada',
  AUD: 'Australia',
  NZD: 'New Zealand',
  CNY: 'China',
  HKD: 'Hong Kong',
  TWD: 'Taiwan',
  COP: 'Colombia',
  BRL: 'Brazil',
  INR: 'India',
  SGD: 'Singapore',
  ZAR: 'South Africa',
  KRW: 'South Korea',
};

/** Every curve of an EIOPA workbook, or the one in a plain table. */
export async function readCurves(bytes: Uint8Array, file: string): Promise<FoundCurve[]> {
  const book = await readBook(bytes, file, EIOPA_SHEET);
  const sheet = book.sheets.find(({ name }) => name === EIOPA_SHEET);
  if (sheet) return eiopaCurves(sheet, file);
  return [plainCurve(book.sheets[0]?.name === undefined ? book : await readBook(bytes, file))];
}

export function curveFor(curves: readonly FoundCurve[], currency: string, file: string): FoundCurve {
  const wanted = (COUNTRIES[currency.toUpperCase()] ?? currency).toLowerCase();
  const curve =
    curves.find(({ name }) => name.toLowerCase() === wanted) ??
    curves.find(({ name }) => wanted.length > 3 && name.toLowerCase().startsWith(wanted));
  if (curve) return curve;
  throw new InputError(
    'no-curve',
    `${file} has no curve for ${currency}. Name one of these with --currency: ${list(
      curves.map(({ name }) => name),
      80,
    )}.`,
  );
}

function eiopaCurves({ rows, name: sheet }: Sheet, file: string): FoundCurve[] {
  const names = rows.findIndex((row) => row?.includes('Euro'));
  const first = rows[names]?.indexOf('Euro') ?? -1;
  if (first < 1) throw faultAt({ file, sheet }, undefined, 'no-curve', 'no row names the curves, starting with Euro');
  const body = rows.flatMap((cells, row) => (row > names && typeof cells?.[first - 1] === 'number' ? [cells] : []));
  return (rows[names] ?? []).flatMap((name, column) => {
    const rates = body.map((cells) => cells[column]);
    if (
      column < first ||
      typeof name !== 'string' ||
      rates.length === 0 ||
      !rates.every((rate) => typeof rate === 'number')
    )
      return [];
    const day = /_(\d\d?)_(\d\d?)_(\d{4})/.exec(cellText(rows[names + 1]?.[column]));
    return [
      {
        name,
        date: day && isoDate(monthIndex(+day[3], +day[2]), +day[1]),
        maturities: body.map((cells) => Number(cells[first - 1])),
        rates,
      },
    ];
  });
}

/** A column or row of spot rates, with or without their maturities in years before them. */
export function plainCurve({ file, sheets }: Book): FoundCurve {
  const sheet = sheets.find(({ rows }) => rows.some((row) => row?.some(isNumeric)));
  if (!sheet) throw new InputError('no-curve', `${file} holds no rates.`);
  const source = { file, sheet: sheet.name };
  const years = (cell: Cell): Cell =>
    typeof cell === 'string' ? cell.replace(/^(\d+) ?(y|yrs?|years?)$/i, '$1') : cell;
  let lines = sheet.rows.flatMap((cells, row) => {
    const filled = (cells ?? []).flatMap((cell, column) =>
      cell === undefined ? [] : [{ cell: years(cell), at: address(row, column) }],
    );
    return filled.some(({ cell }) => isNumeric(cell)) ? [filled] : [];
  });
  // A single column with decimal commas has been split at them.
  if (
    sheet.delimiter === ',' &&
    lines.every((line) => line.length === 2 && !/\./.test(`${line[0].cell}${line[1].cell}`)) &&
    !lines.every(([first], i) => Number(first.cell) === i + 1)
  ) {
    lines = lines.map(([whole, decimals]) => [{ cell: `${whole.cell},${decimals.cell}`, at: whole.at }]);
  }
  if (lines.length <= 2 && lines[0].length > 2) {
    const across = lines.map((line) => line.slice(isNumeric(line[0].cell) ? 0 : 1));
    lines = across[0].map((_, i) => across.flatMap((line) => line[i] ?? []));
  }
  const odd = lines.find(({ length }) => length !== lines[0].length || length > 2);
  if (odd)
    throw faultAt(
      source,
      odd[0].at,
      'bad-curve',
      'each row must hold a maturity and a rate, or every row a rate alone',
    );

  // No rate is in the thousands, so any comma marks decimals.
  const mark = lines.flat().some(({ cell }) => String(cell).includes(',')) ? 'comma' : 'point';
  const number = ({ cell, at }: { cell: Cell; at: string }): number => {
    const entry = entryOf(cell, mark);
    if (typeof entry === 'number') return entry;
    throw faultAt(
      source,
      at,
      'bad-cell',
      typeof entry === 'object' && entry ? entry.unreadable : 'the rate is missing',
    );
  };
  const points = lines.map((line, i) => ({
    maturity: line.length > 1 ? number(line[0]) : i + 1,
    rate: number(line[line.length - 1]),
    at: line[line.length - 1].at,
  }));
  points.forEach(({ maturity, rate, at }, i) => {
    if (maturity <= (points[i - 1]?.maturity ?? 0) || maturity > 200)
      throw faultAt(source, lines[i][0].at, 'bad-curve', 'maturities must be years from now, above 0 and rising');
    if (rate < -0.1 || rate > 0.5)
      throw faultAt(
        source,
        at,
        'bad-curve',
        `${rate} would be a rate of ${Number((100 * rate).toPrecision(6))}%; write 2.5% as 0.025, or with its percent sign`,
      );
  });
  return {
    name: file.replace(/^.*[\\/]/, ''),
    date: null,
    maturities: points.map(({ maturity }) => maturity),
    rates: points.map(({ rate }) => rate),
  };
}

/** The curve of the reporting currency, and of each other currency that the workbook has one for. */
export function curvesFor(
  curves: readonly FoundCurve[],
  reporting: string,
  others: readonly string[],
  file: string,
): { curve: FoundCurve; curves: Record<string, FoundCurve> } {
  if (curves.length === 1) return { curve: curves[0], curves: {} };
  const own = others.map((code) => [code, attempt(() => curveFor(curves, code, file))] as const);
  const found = own.filter((entry): entry is [string, FoundCurve] => !(entry[1] instanceof InputError));
  return { curve: curveFor(curves, reporting, file), curves: Object.fromEntries(found) };
}
