import type { PanelData } from '../../regression/longitudinal/design';
import { cellTimes, originKey } from '../../triangle/calendar';
import type { Analysis } from '../analysis';
import { responseOf } from './response';

/** The order of the factors in the stacked data. */
export const LEVEL = 0;
export const ORIGIN = 1;
export const DEVELOPMENT = 2;

export interface Stack {
  data: PanelData;
  /** By factor: the name of each of its levels. */
  names: string[][];
  /** In the order of the pool: each line's level, and the stack's level for each of its origins and development periods. */
  lines: { level: number; origin: number[]; development: number[] }[];
}

/** Stacks the triangles, matching origins by period and development by age, however each is labelled. */
export function stack(analysis: Analysis, pool: readonly number[]): Stack {
  const triangles = pool.map((line) => analysis.lines[line].triangle);
  const { settings } = analysis;

  const origins = commonAxis(
    triangles.map((t) => t.origins.map((name, r) => ({ key: originKey(t, r), name, at: t.originStarts[r] }))),
  );
  const developments = commonAxis(
    triangles.map((t) => t.developments.map((name, j) => ({ key: String(t.ages[j]), name, at: t.ages[j] }))),
  );
  const own = settings.level === 'own';
  const lines = triangles.map((_, i) => ({
    level: own ? i : 0,
    origin: origins.levels[i],
    development: developments.levels[i],
  }));
  const names = [
    own ? pool.map((line) => analysis.lines[line].name) : ['all triangles'],
    origins.names,
    developments.names,
  ];

  const responses = pool.map((line) => responseOf(analysis, line, settings.exposure));
  const size = responses.reduce((total, { y }) => total + y.length, 0);
  const factors = names.map(({ length }) => ({ levels: length, level: new Int32Array(size) }));
  const data: PanelData = { factors, cluster: new Int32Array(size), y: new Float64Array(size) };
  let at = 0;
  responses.forEach((response, i) => {
    const time = cellTimes({ ages: triangles[i].ages, originStarts: lines[i].origin.map((l) => origins.positions[l]) });
    response.y.forEach((y, k) => {
      const [r, j] = [response.origin[k], response.development[k]];
      factors[LEVEL].level[at] = lines[i].level;
      factors[ORIGIN].level[at] = lines[i].origin[r];
      factors[DEVELOPMENT].level[at] = lines[i].development[j];
      data.cluster[at] =
        settings.cluster === 'triangle' ? i : settings.cluster === 'origin' ? lines[i].origin[r] : time(r, j);
      data.y[at++] = inOtherMoney(analysis, y, analysis.conversions[pool[i]]);
    });
  });
  return { data, names, lines };
}

/** A response after its amounts are multiplied by `conversion`. An amount over premium has no currency. */
export function inOtherMoney({ settings }: Analysis, y: number, conversion: number): number {
  if (settings.exposure === 'premium') return y;
  return settings.scale === 'log' ? y + Math.log(conversion) : y * conversion;
}

interface AxisEntry {
  key: string;
  name: string;
  at: number;
}

/** The union of several axes in time order. An axis counted from its own start is aligned on a shared label. */
function commonAxis(axes: AxisEntry[][]): { names: string[]; positions: number[]; levels: number[][] } {
  const union = new Map<string, AxisEntry>();
  for (const axis of axes.toSorted((a, b) => b.length - a.length)) {
    const anchor = axis.find(({ key }) => union.has(key));
    const shift = anchor ? (union.get(anchor.key)?.at ?? 0) - anchor.at : 0;
    for (const entry of axis) if (!union.has(entry.key)) union.set(entry.key, { ...entry, at: entry.at + shift });
  }
  const ordered = [...union.values()].sort((a, b) => a.at - b.at);
  const level = new Map(ordered.map(({ key }, i) => [key, i]));
  return {
    names: ordered.map(({ name }) => name),
    positions: ordered.map(({ at }) => at),
    levels: axes.map((axis) => axis.map(({ key }) => level.get(key) ?? 0)),
  };
}
