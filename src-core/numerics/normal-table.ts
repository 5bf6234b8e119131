import { normalCdf, normalDensity } from './normal';

/** Past this the density is under 1e-18, and is taken as 0. */
const REACH = 9;
const PER_UNIT = 64;

let table: Float64Array | undefined;

/** The distribution function and the density, in turn, at each node. */
function nodes(): Float64Array {
  return (table ??= new Float64Array(2 * (2 * REACH * PER_UNIT + 1)).map((_, k) =>
    (k % 2 ? normalDensity : normalCdf)((k >> 1) / PER_UNIT - REACH),
  ));
}

/**
 * Replaces each z with Phi(z) and writes phi(z), each to an absolute 1e-15, several times faster than one by one.
 * It sums the Taylor series about the nearest node, whose coefficients follow c[k + 1] = -(node c[k] + c[k - 1]) / (k + 1).
 */
export function normalLaws(values: Float64Array, densities: Float64Array): void {
  const known = nodes();
  for (let i = 0; i < values.length; i++) {
    const z = values[i];
    if (!(Math.abs(z) < REACH)) {
      values[i] = z > 0 ? 1 : z < 0 ? 0 : NaN;
      densities[i] = 0;
      continue;
    }
    const at = ((z + REACH) * PER_UNIT + 0.5) | 0;
    const node = at / PER_UNIT - REACH;
    const d = z - node;
    const c0 = known[2 * at + 1];
    const c1 = -node * c0;
    const c2 = (node * c1 + c0) * (-1 / 2);
    const c3 = (node * c2 + c1) * (-1 / 3);
    const c4 = (node * c3 + c2) * (-1 / 4);
    const c5 = (node * c4 + c3) * (-1 / 5);
    const c6 = (node * c5 + c4) * (-1 / 6);
    densities[i] = c0 + d * (c1 + d * (c2 + d * (c3 + d * (c4 + d * (c5 + d * c6)))));
    values[i] =
      known[2 * at] +
      d * (c0 + d * (c1 * (1 / 2) + d * (c2 * (1 / 3) + d * (c3 * (1 / 4) + d * (c4 * (1 / 5) + d * c5 * (1 / 6))))));
  }
}
