import { InputError } from '../common/problems';
import { figure } from '../common/words';

const MB = 1024 * 1024;

export const INPUT_LIMITS = {
  fileBytes: { most: 200 * MB, name: '200 MB a file' },
  unpackedBytes: { most: 1024 * MB, name: '1 GB unpacked' },
  // The parser holds a sheet's XML as one string, and JavaScript has none longer.
  sheetBytes: { most: 512 * MB - 24, name: '512 MB of XML a sheet' },
  rows: { most: 5_000_000, name: '5 million rows' },
  periods: { most: 600, name: '600 periods a side' },
  triangles: { most: 10_000, name: '10,000 triangles' },
} as const;

export const OVER_LIMIT = 'over-limit';

export function checkSize(limit: keyof typeof INPUT_LIMITS, size: number, place: string, remedy = ''): void {
  const { most, name } = INPUT_LIMITS[limit];
  if (size <= most) return;
  const found = limit.endsWith('Bytes') ? `${figure(Math.ceil(size / MB))} MB` : `at least ${figure(size)}`;
  throw new InputError(OVER_LIMIT, `${place} is past the limit of ${name}: it has ${found}.${remedy && ` ${remedy}`}`);
}
