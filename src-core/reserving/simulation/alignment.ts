import { cellTimes, originKey } from '../../triangle/calendar';
import type { Triangle } from '../../triangle/triangle';
import { perAnalysis } from '../analysis';

/** Numbers for the cells of several triangles, equal where origin and age are, so that they can share their luck. */
export interface Alignment {
  /** By line, origin and development period. There is one more period than the triangle has, for its tail. */
  slots: Int32Array[][];
  /** Cells that some triangle has observed come first. */
  observed: number;
  size: number;
}

export const alignmentOf = perAnalysis(({ lines }): Alignment => {
  const keysOf = (triangle: Triangle): string[][] => {
    const time = cellTimes(triangle);
    return triangle.origins.map((_, r) =>
      [...triangle.ages.map((_, j) => time(r, j) - triangle.originStarts[r]), 'tail'].map(
        (age) => `${triangle.originGrain} ${originKey(triangle, r)} ${age}`,
      ),
    );
  };
  const keys = lines.map(({ triangle }) => keysOf(triangle));
  const seen = new Set(
    lines.flatMap(({ triangle }, line) => triangle.values.flatMap((row, r) => keys[line][r].slice(0, row.length))),
  );
  // Sorted, so that the order of the lines does not change a result.
  const all = [...[...seen].sort(), ...[...new Set(keys.flat(2))].filter((key) => !seen.has(key)).sort()];
  const slot = new Map(all.map((key, i) => [key, i]));
  return {
    slots: keys.map((rows) => rows.map((row) => Int32Array.from(row, (key) => slot.get(key) ?? 0))),
    observed: seen.size,
    size: all.length,
  };
});
