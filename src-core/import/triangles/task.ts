import type { Source } from '../../triangle/triangle';
import type { Area } from '../grid/address';
import type { Sheet } from '../grid/sheet';
import type { ReadOptions } from '../options';

/** One sheet to search, and what the user has said about it. */
export interface SheetTask {
  sheet: Sheet;
  source: Source;
  /** The sheet's name, else the file's stem. */
  fallbackName: string;
  options: ReadOptions;
  /** The range that the user chose. */
  area?: Area;
  /** `options`, with what the user has said about one region on top. */
  optionsFor(region: string): ReadOptions;
  progress?(fraction: number): void;
}
