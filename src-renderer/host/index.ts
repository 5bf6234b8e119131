import type { Host } from '../../src-core/host/host';
import { browserHost } from './browser';

export const host: Host = (window as { quantailHost?: Host }).quantailHost ?? browserHost();

/** A name that every file system accepts. */
export function fileName(stem: string, extension: string): string {
  return `${
    stem
      .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[. ]+/, '')
      .trim()
      .slice(0, 100) || 'Quantail'
  }.${extension}`;
}
