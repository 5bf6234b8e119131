/**
 * Sorts each cell's predictions across the levels, so that no quantile lies below a lower one
 * (Chernozhukov, Fernández-Val and Galichon 2010). `moved` counts the cells changed by more than rounding.
 */
export function rearrange(byLevel: readonly Float64Array[]): { sorted: Float64Array[]; moved: number } {
  const sorted = byLevel.map((cells) => cells.slice());
  const values = new Float64Array(byLevel.length);
  let moved = 0;
  for (let k = 0; k < byLevel[0].length; k++) {
    // There are few levels and they are nearly in order, which suits an insertion sort.
    for (let q = 0; q < values.length; q++) {
      let at = q;
      for (; at > 0 && values[at - 1] > byLevel[q][k]; at--) values[at] = values[at - 1];
      values[at] = byLevel[q][k];
    }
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
