/** Koenker and Bassett's check loss, e (q - [e < 0]). */
export function checkLoss(residual: number, level: number): number {
  return residual * (residual < 0 ? level - 1 : level);
}
