import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { InputError } from '../../common/problems';
import { checkSize, INPUT_LIMITS, OVER_LIMIT } from '../limits';

interface Entry {
  name: string;
  deflated: boolean;
  crc: number;
  size: number;
  data: Uint8Array;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
/** Deflate expands at most about 1,000-fold, so a piece this long cannot overshoot by much. */
const PIECE = 16_384;

export function damaged(file: string, cause: string): InputError {
  return new InputError('damaged-file', `${file} is damaged or cut short: ${cause}. Save it again from its source.`);
}

/**
 * Checks a ZIP container before the workbook parser sees it. That parser verifies no checksum, so a
 * flipped bit could become a wrong amount, and it unpacks without bound. `hidesNothing` is true if all its sheets are
 * XML with no hidden row or column.
 */
export function verifyZip(bytes: Uint8Array, file: string): { hidesNothing: boolean } {
  let entries: Entry[];
  try {
    entries = listEntries(bytes);
  } catch {
    throw damaged(file, 'its list of contents cannot be read');
  }
  checkSize(
    'unpackedBytes',
    entries.reduce((total, { size }) => total + size, 0),
    file,
  );
  for (const { name, size } of entries.filter((entry) => entry.name.endsWith('.xml')))
    checkSize('sheetBytes', size, `${file}, in its part ${name},`, 'Save that sheet as CSV, or split it.');
  const hiding = entries.filter((entry) => verifyEntry(entry, file).hides);
  return { hidesNothing: hiding.length === 0 && !entries.some(({ name }) => name.endsWith('workbook.bin')) };
}

function listEntries(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [u16, u32] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) if (--end < bytes.length - 66_000) throw new RangeError();
  let [count, at] = [u16(end + 10), u32(end + 16)];
  if (at === IN_ZIP64) [count, at] = [u64(u64(end - 12) + 32), u64(u64(end - 12) + 48)];

  const entries: Entry[] = [];
  while (entries.length < count) {
    if (u32(at) !== DIRECTORY_ENTRY) throw new RangeError();
    const extras = at + 46 + u16(at + 28);
    let wide = extras;
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    if (fields.includes(IN_ZIP64)) while (u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, packed, header] = fields.map((value) => (value === IN_ZIP64 ? u64((wide += 8) - 4) : value));
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    entries.push({
      name,
      deflated: u16(at + 10) !== 0,
      crc: u32(at + 16),
      size,
      data: bytes.subarray(start, start + packed),
    });
    at = extras + u16(at + 30) + u16(at + 32);
  }
  return entries;
}

function verifyEntry({ name, deflated, crc, size, data }: Entry, file: string): { hides: boolean } {
  const isSheet = /worksheets\/[^/]*\.xml$|^content\.xml$/.test(name);
  const decoder = new TextDecoder();
  let hides = false;
  let unpacked = 0;
  let sum = 0;
  let ending = '';
  const take = (piece: Uint8Array): void => {
    unpacked += piece.length;
    sum = CRC32.buf(piece, sum);
    if (!isSheet) return;
    const text = ending + decoder.decode(piece);
    hides ||= /hidden=["'][1t]/.test(text);
    ending = text.slice(-60);
  };
  try {
    const inflate = new Inflate(take);
    if (!deflated) take(data);
    else
      for (let at = 0; at < data.length && unpacked <= size; at += PIECE)
        inflate.push(data.subarray(at, at + PIECE), at + PIECE >= data.length);
  } catch {
    throw damaged(file, `its part ${name} cannot be unpacked`);
  }
  if (unpacked > size) {
    throw new InputError(
      OVER_LIMIT,
      `${file} is damaged, or past the limit of ${INPUT_LIMITS.unpackedBytes.name}: its part ${name} unpacks to more than it declares.`,
    );
  }
  if (sum >>> 0 !== crc) throw damaged(file, `its part ${name} fails its checksum`);
  // The parser would read a sheet that stops half-way as an empty one.
  if (isSheet && !/(worksheet|document-content)>\s*$/.test(ending))
    throw damaged(file, `its part ${name} stops half-way`);
  return { hides };
}
