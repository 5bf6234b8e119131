import { indices } from '../../numerics/arrays';
import { ArrowMatrix } from '../../numerics/arrow-matrix';

/** Observations classified by several factors. A response of -Infinity lies below any fit. */
export interface PanelData {
  /** By factor: its number of levels, and the level of each observation. */
  factors: { levels: number; level: Int32Array }[];
  cluster: Int32Array;
  y: Float64Array;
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
  /** [observation * factors + factor]. */
  private readonly columns: Int32Array;
  private readonly width: number;

  /** `omitted` holds columns of the design without omissions, found to depend on the others. */
  constructor(
    data: PanelData,
    readonly observations: Int32Array,
    omitted: ReadonlySet<number> = new Set(),
  ) {
    const { factors } = data;
    this.width = factors.length;
    this.used = factors.map(({ levels, level }) => {
      const used = new Uint8Array(levels);
      for (const k of observations) used[level[k]] = 1;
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

    this.columns = new Int32Array(observations.length * this.width);
    observations.forEach((k, i) => {
      factors.forEach(({ level }, f) => (this.columns[i * this.width + f] = this.columnOf[f][level[k]]));
    });
  }

  /** X beta. */
  multiply(beta: Float64Array): Float64Array {
    const { columns, width, size } = this;
    const result = new Float64Array(this.observations.length);
    for (let i = 0, at = 0; i < result.length; i++) {
      let value = 0;
      for (let f = 0; f < width; f++, at++) if (columns[at] < size) value += beta[columns[at]];
      result[i] = value;
    }
    return result;
  }

  /** X'v. */
  transposeMultiply(v: Float64Array): Float64Array {
    const { columns, width, size } = this;
    const result = new Float64Array(size + 1);
    for (let i = 0, at = 0; i < v.length; i++) for (let f = 0; f < width; f++) result[columns[at++]] += v[i];
    return result.subarray(0, size);
  }

  /** X'WX, with room for `border` more unknowns. */
  gram(weight: Float64Array, border = 0): ArrowMatrix {
    const { columns, width, size } = this;
    const matrix = new ArrowMatrix(this.lead, size + border);
    for (let i = 0; i < weight.length; i++) {
      if (weight[i] === 0) continue;
      const end = (i + 1) * width;
      for (let a = i * width; a < end; a++) {
        if (columns[a] === size) continue;
        for (let b = i * width; b < end; b++) if (columns[b] < size) matrix.add(columns[a], columns[b], weight[i]);
      }
    }
    return matrix;
  }

  /** Visits each 1 in the matrix. */
  forEachEntry(visit: (observation: number, column: number) => void): void {
    const { columns, width, size } = this;
    for (let i = 0, at = 0; at < columns.length; i++) {
      for (let f = 0; f < width; f++, at++) if (columns[at] < size) visit(i, columns[at]);
    }
  }

  unit(column: number): Float64Array {
    const vector = new Float64Array(this.size);
    vector[column] = 1;
    return vector;
  }
}
