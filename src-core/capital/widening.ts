import { dot, sum } from '../numerics/arrays';
import type { OriginErrors } from '../reserving/method';

/** A centre near 0 would be scaled without bound, so what is added to it has at most this coefficient of variation. */
const WIDEST = 3;

const variation = (error: number, centre: number): number => error && error / Math.max(centre, error / WIDEST);

/**
 * The factor by which a model's spread grows when it is measured about the selected reserves. An origin selected above
 * the model's centre is scaled up, so its error s becomes s x selected / centre; one selected below is shifted, and keeps
 * it. One that the model takes to be empty gets the variation of the whole line. The factor is the root of
 * V(new errors) / V(errors), where V(s) = (1 - rho) sum of s^2 + rho (sum of s)^2, and rho is the correlation between
 * origins, from 0 to 1, that gives the model's own total.
 *
 * It is 1 or more and rises with every origin's selection. A quantile of rescaled draws would not always: simulation
 * noise, or the lower skewness of a larger reserve, could make it fall.
 */
export function widening({ centres, byOrigin, total }: OriginErrors, selected: readonly number[]): number {
  const [apart, together] = [dot(byOrigin, byOrigin), sum(byOrigin) ** 2];
  if (apart === 0) return 1;
  const rho = together > apart ? Math.max(0, Math.min(1, (total ** 2 - apart) / (together - apart))) : 0;
  const variance = (errors: readonly number[]): number => (1 - rho) * dot(errors, errors) + rho * sum(errors) ** 2;
  const widened = byOrigin.map((error, r) => {
    const empty = error === 0 && centres[r] === 0;
    const perAmount = empty ? variation(total, sum(centres)) : variation(error, centres[r]);
    return error + perAmount * Math.max(0, selected[r] - centres[r]);
  });
  return Math.sqrt(variance(widened) / variance(byOrigin));
}
