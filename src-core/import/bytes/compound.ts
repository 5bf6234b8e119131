import { CFB } from '@e965/xlsx';

interface Container {
  read(data: Uint8Array, options: { type: 'array' }): unknown;
  find(container: unknown, path: string): { content: ArrayLike<number> } | null;
}

const FILE_PASS = 0x2f;
/** The record that declares a password comes right after the first one or two of a workbook. */
const RECORDS_SEARCHED = 3;

/** True if an Office compound file declares a password. The parser also reports one for stray bytes in a damaged file. */
export function declaresPassword(bytes: Uint8Array): boolean {
  const { read, find } = CFB as Container;
  let container: unknown;
  try {
    container = read(bytes, { type: 'array' });
  } catch {
    return false;
  }
  if (find(container, 'EncryptedPackage')) return true;
  const stream = (find(container, 'Workbook') ?? find(container, 'Book'))?.content ?? [];
  const u16 = (at: number): number => stream[at] + 256 * stream[at + 1];
  for (let [at, n] = [0, 0]; n < RECORDS_SEARCHED; [at, n] = [at + 4 + u16(at + 2), n + 1])
    if (u16(at) === FILE_PASS) return true;
  return false;
}
