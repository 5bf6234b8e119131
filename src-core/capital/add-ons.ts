import { sum } from '../numerics/arrays';
import type { LineView } from '../reserving/line-view';
import { valuationTime } from '../triangle/calendar';

/** The premiums of the origins that began in the last twelve months, and in the twelve before. */
export function recentPremiums(lines: readonly { view: LineView; conversion: number }[]): [number, number] {
  const ofYear = (back: number): number =>
    sum(
      lines.flatMap(({ view: { triangle, figures }, conversion }) =>
        triangle.originStarts.map((start, r) =>
          Math.ceil((valuationTime(triangle) - start) / 12) === back ? conversion * (figures.premiums?.[r] ?? 0) : 0,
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
