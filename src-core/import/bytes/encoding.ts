import type { Encoding } from '../options';
import { likeliestCodePage } from './code-pages';

/** The characters of bytes 0x80 to 0x9F in Windows-1252. Some runtimes decode that label as Latin-1. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, i) => byte === 0 && zeros[i % 2]++);
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 50) return 'utf-16le';
  return zeros[0] > head.length / 4 && zeros[1] < head.length / 50 ? 'utf-16be' : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== 'windows-1252') return text;
  return text
    .replace(/^ï»¿/, '')
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(utf16Order(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Decodes text as `given`, else as UTF-16 or UTF-8, else in the likeliest code page. `encoding` is set unless the
 * bytes leave no doubt. Undefined for bytes that are not text.
 */
export function decodeText(bytes: Uint8Array, given?: Encoding): { text: string; encoding?: Encoding } | undefined {
  const unicode = given ? undefined : decodeUnicode(bytes);
  if (unicode === undefined && !given && utf16Order(bytes)) return undefined;
  const encoding = unicode === undefined ? (given ?? likeliestCodePage(bytes, decodeAs)) : undefined;
  let text = encoding ? decodeAs(bytes, encoding) : (unicode ?? '');
  // DOS programs end a file with Ctrl+Z.
  if (text.endsWith('\u001a')) text = text.slice(0, -1);
  // eslint-disable-next-line no-control-regex -- control characters are what marks binary data
  return /[\u0000-\u0008\u000e-\u001f]/.test(text) ? undefined : { text, encoding };
}
