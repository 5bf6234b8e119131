import { sum } from '../numerics/arrays';
import { valuationTime } from '../triangle/calendar';
import type { Triangle } from '../triangle/triangle';

/** The premiums of the origins that began in the last twelve months, and in the twelve before. */
export function recentPremiums(triangles: readonly Triangle[]): [number, number] {
  const ofYear = (back: number): number =>
    sum(
      triangles.flatMap((triangle) =>
        triangle.originStarts.map((start, r) =>
          Math.ceil((valuationTime(triangle) - start) / 12) === back ? (triangle.premiums?.[r] ?? 0) : 0,
        ),
      ),
    );
  return [ofYear(1), ofYear(2)];
}

export function chargeOnPremiums([earned, before]: [number, number]): number {
  return 0.03 * earned + Math.max(0, 0.03 * (earned - 1.2 * before));
}

/** Article 204 for non-life business. The reference undertaking writes nothing new, so premiums count only today. */
export function operationalRisk(
  basicScr: readonly number[],
  bestEstimates: readonly number[],
  premiums: [number, number],
): number[] {
  return basicScr.map((capital, t) =>
    Math.min(
      0.3 * capital,
      Math.max(0.03 * Math.max(0, bestEstimates[t] ?? 0), t === 0 ? chargeOnPremiums(premiums) : 0),
    ),
  );
}
