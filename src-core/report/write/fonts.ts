import files from 'pdfmake/build/vfs_fonts.js';

export function base64Bytes(encoded: string): Uint8Array<ArrayBuffer> {
  const binary = atob(encoded);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Roboto, as pdfmake ships it: Latin, Greek and Cyrillic. */
export function fontBytes(style: 'Regular' | 'Medium'): Uint8Array {
  return base64Bytes((files as unknown as Record<string, string>)[`Roboto-${style}.ttf`]);
}

const UNPRINTABLE =
  /[^\s\u0020-\u007e\u00a0-\u017f\u0192\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u0384-\u03ce\u0400-\u0481\u048a-\u0513\u1e80-\u1e85\u1e9e\u1ea0-\u1ef9\u2000-\u200b\u2010\u2011\u2013-\u2015\u2018-\u201e\u2020-\u2022\u2026\u2030\u20a6-\u20ac\u20b9\u20ba\u20bd\u2116\u2122\u2212\u2260\u2264\u2265]/gu;

/** A copy in which each character that Roboto lacks is spelt by its code. As boxes, two names could look alike. */
export function inRoboto<T>(content: T): T {
  const code = (character: string): string =>
    `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;
  const spelt = (text: string): string => text.normalize().replace(UNPRINTABLE, code);
  return JSON.parse(JSON.stringify(content), (_, value: unknown) =>
    typeof value === 'string' ? spelt(value) : value,
  ) as T;
}
