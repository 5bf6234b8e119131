import { percent } from '../../common/words';

/** Prices change by this share at this time, in years: 1 July 2010 is 2010.5. */
export type RateChange = [time: number, change: number];

/**
 * What the premium earned from `start` for `length` years is multiplied by to stand at the final prices, by the
 * parallelogram method (Friedland 2010, chapter 10). Policies of `term` T are written evenly, so that x years after a
 * change A(x) = (x+^2 - (x - T)+^2) / 2T years' worth of premium has been earned at the new price, or x+ if T = 0.
 */
export function onLevelFactor(changes: readonly RateChange[], term: number, start: number, length: number): number {
  const earned = (x: number): number =>
    term === 0 ? Math.max(x, 0) : (Math.max(x, 0) ** 2 - Math.max(x - term, 0) ** 2) / (2 * term);
  let [level, average] = [1, 1];
  for (const [time, change] of changes.toSorted(([a], [b]) => a - b)) {
    average += (level * change * (earned(start + length - time) - earned(start - time))) / length;
    level *= 1 + change;
  }
  return level / average;
}

const daysIn = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

function timeOf(text: string): number {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined) return Number(text);
  const real = month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return real ? year + (month - 1 + (day - 1) / daysIn(year, month)) / 12 : NaN;
}

/** Dates or times in years, each followed by its change. */
export function readRateChanges(text: string): RateChange[] | undefined {
  const parts = text.split(/[\s,;]+/).filter(Boolean);
  const shareOf = (part = ''): number => (part.endsWith('%') ? Number(`${part.slice(0, -1)}e-2`) : Number(part || NaN));
  const changes = parts.flatMap((part, k): RateChange[] => (k % 2 ? [] : [[timeOf(part), shareOf(parts[k + 1])]]));
  const sound = changes.every(([time, change]) => time >= 1900 && time <= 2500 && Math.abs(change) < 1);
  return changes.length && sound ? changes : undefined;
}

export function showRateChanges(changes: readonly RateChange[]): string {
  const dateOf = (time: number): string => {
    const months = Math.floor(12 * time + 1e-6);
    const [year, month] = [Math.floor(months / 12), months % 12];
    const day = 1 + Math.round((12 * time - months) * daysIn(year, month + 1));
    return new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);
  };
  return changes.map(([time, change]) => `${dateOf(time)} ${percent(change)}`).join('; ');
}
