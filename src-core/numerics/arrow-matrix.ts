import { factorLu, invertSemiDefinite, solveLu } from './dense';

export type Solver = (rightHandSide: Float64Array) => Float64Array;

/**
 * A square matrix whose leading block is diagonal. The normal equations of a factor model have this
 * shape, because no observation belongs to two levels of one factor. Eliminating that block first
 * leaves a dense system in the other unknowns only.
 */
export class ArrowMatrix {
  private readonly rest: number;
  private readonly diagonal: Float64Array;
  /** Entry (i, lead + j) at [i * rest + j]. */
  private readonly right: Float64Array;
  /** Entry (lead + j, i) at [i * rest + j]. */
  private readonly below: Float64Array;
  private readonly corner: Float64Array;

  constructor(
    private readonly lead: number,
    readonly size: number,
  ) {
    this.rest = size - lead;
    this.diagonal = new Float64Array(lead);
    this.right = new Float64Array(lead * this.rest);
    this.below = new Float64Array(lead * this.rest);
    this.corner = new Float64Array(this.rest * this.rest);
  }

  /** Adds to entry (i, j), which must not lie off the diagonal of the leading block. */
  add(i: number, j: number, value: number): void {
    const { lead, rest } = this;
    if (i >= lead && j >= lead) this.corner[(i - lead) * rest + j - lead] += value;
    else if (j >= lead) this.right[i * rest + j - lead] += value;
    else if (i >= lead) this.below[j * rest + i - lead] += value;
    else this.diagonal[i] += value;
  }

  /** x' A x. */
  quadraticForm(x: Float64Array): number {
    const { lead, rest, diagonal, right, below, corner } = this;
    let total = 0;
    for (let i = 0; i < lead; i++) {
      let row = diagonal[i] * x[i];
      for (let j = 0; j < rest; j++) row += (right[i * rest + j] + below[i * rest + j]) * x[lead + j];
      total += x[i] * row;
    }
    for (let i = 0; i < rest; i++) {
      let row = 0;
      for (let j = 0; j < rest; j++) row += corner[i * rest + j] * x[lead + j];
      total += x[lead + i] * row;
    }
    return total;
  }

  /** A solver of A x = b, or undefined if the matrix is singular. */
  factor(): Solver | undefined {
    if (!this.diagonal.every((value) => value > 0)) return undefined;
    const schur = this.schurComplement();
    const swaps = factorLu(schur, this.rest);
    return swaps && this.solver((b) => solveLu(schur, swaps, b));
  }

  /** For a positive semi-definite matrix: its dependent unknowns, and a solver that holds them at 0. */
  factorSemiDefinite(): { solve: Solver; dependent: number[] } {
    const { lead, rest } = this;
    const inverse = this.schurComplement();
    const dependent = invertSemiDefinite(inverse, rest).map((k) => lead + k);
    const solve = this.solver((b) => {
      const given = b.slice();
      for (let i = 0; i < rest; i++) {
        let value = 0;
        for (let j = 0; j < rest; j++) value += inverse[i * rest + j] * given[j];
        b[i] = value;
      }
    });
    return { solve, dependent };
  }

  private schurComplement(): Float64Array {
    const { lead, rest, diagonal, right, below } = this;
    const schur = this.corner.slice();
    for (let k = 0; k < lead; k++) {
      const offset = k * rest;
      let first = 0;
      let end = rest;
      while (first < end && right[offset + first] === 0) first++;
      while (first < end && right[offset + end - 1] === 0) end--;
      for (let i = 0; i < rest; i++) {
        const multiple = below[offset + i] / diagonal[k];
        if (multiple === 0) continue;
        for (let j = first; j < end; j++) schur[i * rest + j] -= multiple * right[offset + j];
      }
    }
    return schur;
  }

  private solver(solveRest: (b: Float64Array) => void): Solver {
    const { lead, rest, diagonal, right, below } = this;
    return (rightHandSide) => {
      const x = new Float64Array(this.size);
      x.set(rightHandSide);
      const tail = x.subarray(lead);
      for (let k = 0; k < lead; k++) {
        const value = x[k] / diagonal[k];
        if (value !== 0) for (let j = 0; j < rest; j++) tail[j] -= below[k * rest + j] * value;
      }
      solveRest(tail);
      for (let k = 0; k < lead; k++) {
        let value = x[k];
        for (let j = 0; j < rest; j++) value -= right[k * rest + j] * tail[j];
        x[k] = value / diagonal[k];
      }
      return x;
    };
  }
}
