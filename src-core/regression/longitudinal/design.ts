import { indices } from '../../numerics/arrays';
import { ArrowMatrix } from '../../numerics/arrow-matrix';

/** Observations classified by several factors. A response of -Infinity lies below any fit. */
export interface PanelData {
  /** By factor: its number of levels, and the level of each observation. */
  factors: { levels: number; level: Int32Array }[];
  cluster: Int32Array;
  y: Float64Array;
}

/** The level of each observation, and the column of each level, or -1 for none. */
export interface Sorting {
  level: Int32Array;
  column: Int32Array;
}

type Visit = (column: number, otherColumn: number, total: number) => void;

export function totalsBy(level: Int32Array, levels: number, values: Float64Array): Float64Array {
  const totals = new Float64Array(levels);
  // Levels come in runs, and a run's sum stays in a register.
  for (let i = 0; i < level.length;) {
    const own = level[i];
    let total = values[i++];
    while (i < level.length && level[i] === own) total += values[i++];
    totals[own] += total;
  }
  return totals;
}

function forEachCrossTotal(one: Sorting, other: Sorting, weight: Float64Array, visit: Visit): void {
  const { level: first, column: rows } = one;
  const { level: second, column: columns } = other;
  const width = columns.length;
  const totals = new Float64Array(rows.length * width);
  for (let i = 0; i < weight.length; i++) totals[first[i] * width + second[i]] += weight[i];
  for (let a = 0; a < rows.length; a++) {
    for (let b = 0; b < width; b++) {
      const total = totals[a * width + b];
      if (total !== 0 && rows[a] >= 0 && columns[b] >= 0) visit(rows[a], columns[b], total);
    }
  }
}

/**
 * The design matrix of a subset of the observations, held as the column that each factor switches on.
 * The first factor has a column for every level; the others are measured from their first level in use.
 * The factor with most columns comes first, so that X'WX is an arrow matrix.
 */
export class Design {
  /** By factor and level: its column, or `size` for none. */
  readonly columnOf: Int32Array[];
  /** By factor and level: 1 if an observation of the subset has it. */
  readonly used: Uint8Array[];
  readonly size: number;
  private readonly lead: number;
  /** By factor: how it sorts the subset's observations. */
  private readonly sortings: Sorting[];

  /** `observations` are in rising order. `omitted` holds columns of the design without omissions, found to depend on the others. */
  constructor(
    data: PanelData,
    readonly observations: Int32Array,
    omitted: ReadonlySet<number> = new Set(),
  ) {
    const { factors } = data;
    this.used = factors.map(({ levels, level }) => {
      const used = new Uint8Array(levels);
      for (let i = 0; i < observations.length; i++) used[level[observations[i]]] = 1;
      return used;
    });
    const free = this.used.map((used, f) =>
      indices(used.length)
        .filter((l) => used[l])
        .slice(f === 0 ? 0 : 1),
    );
    const order = indices(factors.length).sort((a, b) => free[b].length - free[a].length);
    this.lead = free[order[0]].length;
    this.size = free.flat().length - omitted.size;
    this.columnOf = factors.map(({ levels }) => new Int32Array(levels).fill(this.size));
    let candidate = 0;
    let column = 0;
    for (const f of order) for (const l of free[f]) if (!omitted.has(candidate++)) this.columnOf[f][l] = column++;

    this.sortings = factors.map(({ level }, f) => ({
      level: observations.length === level.length ? level : observations.map((k) => level[k]),
      column: this.columnOf[f].map((own) => (own < this.size ? own : -1)),
    }));
  }

  /** X beta. */
  multiply(beta: Float64Array): Float64Array {
    const result = new Float64Array(this.observations.length);
    for (const { level, column } of this.sortings) {
      const effect = new Float64Array(column.length);
      for (let l = 0; l < column.length; l++) if (column[l] >= 0) effect[l] = beta[column[l]];
      for (let i = 0; i < result.length; i++) result[i] += effect[level[i]];
    }
    return result;
  }

  /** X'v. */
  transposeMultiply(v: Float64Array): Float64Array {
    const result = new Float64Array(this.size);
    for (const { level, column } of this.sortings) {
      const totals = totalsBy(level, column.length, v);
      for (let l = 0; l < column.length; l++) if (column[l] >= 0) result[column[l]] = totals[l];
    }
    return result;
  }

  /** X'WX, with room for `border` more unknowns. */
  gram(weight: Float64Array, border = 0): ArrowMatrix {
    const matrix = new ArrowMatrix(this.lead, this.size + border);
    this.transposeMultiply(weight).forEach((total, column) => matrix.add(column, column, total));
    this.sortings.forEach((one, f) => {
      for (const other of this.sortings.slice(0, f))
        forEachCrossTotal(one, other, weight, (a, b, total) => {
          matrix.add(a, b, total);
          matrix.add(b, a, total);
        });
    });
    return matrix;
  }

  /** Visits the entries of X'WZ that are not 0, where Z holds the dummies of another sorting. */
  forEachCrossTotal(other: Sorting, weight: Float64Array, visit: Visit): void {
    for (const own of this.sortings) forEachCrossTotal(own, other, weight, visit);
  }

  /** Visits each 1 in the matrix. */
  forEachEntry(visit: (observation: number, column: number) => void): void {
    for (const { level, column } of this.sortings)
      for (let i = 0; i < level.length; i++) if (column[level[i]] >= 0) visit(i, column[level[i]]);
  }

  unit(column: number): Float64Array {
    const vector = new Float64Array(this.size);
    vector[column] = 1;
    return vector;
  }
}
