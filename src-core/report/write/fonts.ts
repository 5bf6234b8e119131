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
