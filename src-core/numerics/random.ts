import { quickNormalQuantile } from './normal';

/** A seeded stream of random numbers: the small fast counter generator, sfc32. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Streams with one seed and different numbers are independent. */
  constructor(seed: number, stream = 0) {
    this.state.set([0x9e3779b9, seed, stream, 1]);
    for (let i = 0; i < 20; i++) this.uniform();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const out = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + out;
    return ((out >>> 0) + 0.5) * 2 ** -32;
  }

  /** The next uniforms, as `uniform` would give them, with the state held in registers. */
  fill(target: Float64Array): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let i = 0; i < target.length; i++) {
      const out = (((a + b) | 0) + counter) | 0;
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + out) | 0;
      target[i] = ((out >>> 0) + 0.5) * 2 ** -32;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }

  /** A whole number from 0 to n - 1. */
  below(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  /** In single precision, which hides the last bit of the logarithm, where JavaScript engines differ. */
  normal(): number {
    return Math.fround(quickNormalQuantile(this.uniform()));
  }

  /** An inverse Gaussian draw with variance dispersion x mean^3 (Michael, Schucany and Haas 1976). */
  inverseGaussian(mean: number, dispersion: number): number {
    const z = this.normal();
    const half = (dispersion * mean * z * z) / 2;
    const larger = 1 + half + Math.sqrt(half * (2 + half));
    return this.uniform() * (1 + larger) < larger ? mean / larger : mean * larger;
  }

  /**
   * A gamma draw with scale 1 (Marsaglia and Tsang 2000). It mostly rises with the uniform `driver`,
   * so draws with dependent drivers are dependent, while each has exactly its own distribution.
   */
  gamma(shape: number, driver = this.uniform()): number {
    const small = shape < 1;
    const d = shape + (small ? 2 / 3 : -1 / 3);
    const c = 1 / Math.sqrt(9 * d);
    for (let u = small ? this.uniform() : driver; ; u = this.uniform()) {
      const x = quickNormalQuantile(u);
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const accept = this.uniform();
      if (accept < 1 - 0.0331 * x * x * x * x || Math.log(accept) < 0.5 * x * x + d * (1 - v + Math.log(v))) {
        return small ? d * v * Math.exp(Math.log(driver) / shape) : d * v;
      }
    }
  }
}

/** The Poisson quantile: exact up to a mean of 40, and above that from the Cornish-Fisher expansion. */
export function poissonQuantile(p: number, mean: number): number {
  if (mean > 40) {
    const z = quickNormalQuantile(p);
    const sd = Math.sqrt(mean);
    return Math.max(0, Math.round(mean + sd * z + (z * z - 1) / 6 - (z * (z * z + 2)) / (72 * sd)));
  }
  let k = 0;
  for (let mass = Math.exp(-mean), left = p - mass; left > 0 && mass > 0; left -= mass) mass *= mean / ++k;
  return k;
}
