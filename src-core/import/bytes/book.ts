import { InputError } from '../../common/problems';
import type { Book } from '../grid/sheet';
import { checkSize } from '../limits';
import type { Encoding } from '../options';
import { endsAbruptly, readDelimited } from './delimited';
import { decodeText } from './encoding';
import { verifyZip } from './zip';

const startsWith = (bytes: Uint8Array, magic: number[]): boolean => magic.every((byte, i) => bytes[i] === byte);

/** Reads a workbook or delimited text, known by its content. `sheet` spares the work of parsing the others. */
export async function readBook(bytes: Uint8Array, file: string, sheet?: string, encoding?: Encoding): Promise<Book> {
  checkSize('fileBytes', bytes.length, file);
  if (bytes.length === 0) throw new InputError('empty-file', `${file} is empty.`);
  const zipped = startsWith(bytes, [0x50, 0x4b, 3, 4]);
  const hidesNothing = zipped && verifyZip(bytes, file).hidesNothing;
  const binary = zipped || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);
  const decoded = binary ? undefined : decodeText(bytes, encoding);
  const content = binary ? bytes : decoded?.text;
  if (content === undefined || startsWith(bytes, [0x25, 0x50, 0x44, 0x46])) {
    throw new InputError(
      'unknown-format',
      `${file} is damaged, or is neither a workbook (.xlsx, .xlsm, .xlsb, .xls, .ods) nor delimited text${encoding ? ` in ${encoding}` : ''}.`,
    );
  }
  // Many systems export HTML tables or SpreadsheetML under the name .xls.
  const delimited = typeof content === 'string' && !/^\s*<(\?xml|!doctype|html|table)/i.test(content.slice(0, 200));
  const book = delimited
    ? readText(content, file)
    : { file, sheets: (await import('./spreadsheet')).readSpreadsheet(content, file, sheet, !hidesNothing) };
  return { ...book, encoding: decoded?.encoding, hash: await sha256(bytes) };
}

export function readText(text: string, file: string): Book {
  const sheet = readDelimited(text, file);
  const message = `${file} stops in the middle of row ${sheet.length}, so it may be cut short. Check its last figures.`;
  return { file, sheets: [sheet], remarks: endsAbruptly(text, sheet) ? [{ code: 'cut-short', message }] : [] };
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
