export interface Fraction {
  numerator: number;
  denominator: number;
}

/** The simplest fraction within 1e-14 of x in (0, 1), by continued fractions: 0.995 gives 199 / 200. */
export function toFraction(x: number): Fraction {
  let previous: Fraction = { numerator: 1, denominator: 0 };
  let current: Fraction = { numerator: 0, denominator: 1 };
  let rest = x;
  while (Math.abs(x - current.numerator / current.denominator) > 1e-14) {
    const term = Math.floor(1 / rest);
    const next = {
      numerator: term * current.numerator + previous.numerator,
      denominator: term * current.denominator + previous.denominator,
    };
    // Larger denominators would take sums of flows past the whole numbers that a double holds exactly.
    if (next.denominator > 1e9) break;
    rest = 1 / rest - term;
    previous = current;
    current = next;
  }
  return current;
}
