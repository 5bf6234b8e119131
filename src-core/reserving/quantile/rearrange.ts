/**
 * Sorts each cell's predictions across the levels, so that no quantile lies below a lower one
 * (Chernozhukov, Fernández-Val and Galichon 2010). `moved` counts the cells changed by more than rounding.
 */
export function rearrange(byLevel: readonly Float64Array[]): { sorted: Float64Array[]; moved: number } {
  const sorted = byLevel.map((cells) => cells.slice());
  const values = new Float64Array(byLevel.length);
  let moved = 0;
  for (let k = 0; k < byLevel[0].length; k++) {
    for (let q = 0; q < values.length; q++) values[q] = byLevel[q][k];
    values.sort();
    const rounding = 1e-9 * Math.max(-values[0], values[values.length - 1]);
    let changed = false;
    for (let q = 0; q < values.length; q++) {
      changed ||= Math.abs(values[q] - byLevel[q][k]) > rounding;
      sorted[q][k] = values[q];
    }
    if (changed) moved++;
  }
  return { sorted, moved };
}
