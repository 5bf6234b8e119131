import Papa from 'papaparse';
import { InputError } from '../../common/problems';
import { isNumberText } from '../grid/numbers';
import { textCell, type Row, type Sheet } from '../grid/sheet';
import { checkSize, INPUT_LIMITS } from '../limits';

/** Longer texts are streamed. */
const ROWS_HELD = 20_000;
const DELIMITERS = ['\t', ';', '|', ','];

/** CSV, TSV or a paste from Excel as a sheet of text cells. */
export function readDelimited(raw: string, file: string): Sheet {
  let text = raw.includes('\r') ? raw.replace(/\r+\n?/g, '\n') : raw;
  const length = countLines(text);
  checkSize('rows', length - 1, file);
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) text = text.slice(declared[0].length - 1);
  let delimiter = declared?.[1] ?? chooseDelimiter(text);
  if (delimiter === ' ') [text, delimiter] = [spacesToTabs(text), '\t'];
  if (lacksFirstHeading(text, delimiter)) text = delimiter + text;

  const parse = (visit: (row: Row, index: number) => void, preview: number): void => {
    let index = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      preview,
      // Papa's fast mode splits the whole text at once, which costs memory.
      fastMode: false,
      step({ data, errors }) {
        if (errors.some(({ code }) => code === 'MissingQuotes')) {
          throw new InputError(
            'damaged-file',
            `${file}, row ${index + 1}: a quotation mark is never closed. The file may be cut short.`,
          );
        }
        visit(data.map(plainText), index++);
      },
    });
  };
  const rows: Row[] = [];
  parse((row) => rows.push(row), ROWS_HELD);
  return length > ROWS_HELD
    ? { rows, length, delimiter, stream: (visit) => parse(visit, 0) }
    : { rows, length: rows.length, delimiter };
}

function spacesToTabs(text: string): string {
  return text.replace(/^ +| +$/gm, '').replace(/"[^"\n]*"| +/g, (match) => (match[0] === '"' ? match : '\t'));
}

/** R's `write.table` starts each row with its name, a quoted or rising number, and gives that column no heading. */
function lacksFirstHeading(text: string, delimiter: string): boolean {
  const top = text.slice(0, 200_000);
  const [header = [], ...rows] = Papa.parse<string[]>(top, { delimiter, newline: '\n', preview: 50 }).data;
  const whole = rows.slice(0, -1);
  const quotedNames = top.split('\n', 3).every((line) => line.startsWith('"'));
  return (
    whole.length > 1 &&
    header.every((heading) => heading !== '' && !isNumberText(heading)) &&
    whole.every((row) => row.length === header.length + 1) &&
    whole.some((row) => row.at(-1) !== '') &&
    new Set(whole.map(([name]) => name)).size === whole.length &&
    (quotedNames || whole.every(([name]) => /^\d+$/.test(name) && Number(name) < 1900))
  );
}

/** Undoes what exporters add to keep text as text: ="007", a leading apostrophe, quotes after a space. */
function plainText(field: string): Row[number] {
  const text = field.trim();
  const first = text[0];
  if (first === "'" && /^'[=+\-@\d]/.test(text)) return text.slice(1);
  return textCell(first === '=' || first === '"' ? text.replace(/^=?"(.*)"$/, '$1') : text);
}

function countLines(text: string): number {
  let lines = text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0 && lines <= INPUT_LIMITS.rows.most + 1; at = text.indexOf('\n', at + 1))
    lines++;
  return lines;
}

/**
 * A tab, semicolon or bar on most lines of figures is the delimiter, since none is part of a number.
 * Failing those the comma is, and failing that, spaces.
 */
function chooseDelimiter(text: string): string {
  const lines = text
    .slice(0, 200_000)
    .replace(/"[^"]*"/g, (quoted) => (/\d/.test(quoted) ? '0' : 'x'))
    .split('\n', 400)
    .filter((line) => /\p{Nd}/u.test(line));
  const most = (test: (line: string) => boolean): boolean => lines.filter(test).length > lines.length / 2;
  const splits = (delimiter: string) => (line: string) =>
    line.includes(delimiter) && line.split(delimiter).some((field) => isNumberText(field.trim()));
  return (
    DELIMITERS.find((delimiter) => most(splits(delimiter))) ??
    DELIMITERS.find((delimiter) => lines.some(splits(delimiter))) ??
    (most((line) => /\d +-?\d/.test(line)) ? ' ' : ',')
  );
}

/**
 * True if the text seems to stop in mid-row: it has no final line break, and its last row has
 * fewer fields than the rows before it, which all agree.
 */
export function endsAbruptly(text: string, { rows, stream }: Sheet): boolean {
  if (stream || /[\r\n]\s*$/.test(text.slice(-100)) || rows.length < 3) return false;
  const widths = rows.slice(-4).map((row) => row?.length ?? 0);
  const last = widths.pop() ?? 0;
  return (
    widths.every((width) => width === widths[0]) &&
    last < widths[0] &&
    /^\W*\d/.test(String(rows.at(-1)?.find(Boolean) ?? ''))
  );
}
