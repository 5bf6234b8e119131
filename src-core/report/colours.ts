/** For series that are no method, which have their own colours. */
export const COLOURS = { neutral: '#64748b', accent: '#0f766e', second: '#a21caf', alert: '#dc2626' };

const DISTINCT = ['#0f766e', '#a21caf', '#b45309', '#4338ca', '#be123c', '#4d7c0f', '#0369a1', '#78716c', '#c026d3'];

export function distinctColour(index: number): string {
  return DISTINCT[index % DISTINCT.length];
}

export function blend(from: string, to: string, share: number): string {
  const channel = (colour: string, i: number): number => parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16);
  const mixed = [0, 1, 2].map((i) => Math.round(channel(from, i) + share * (channel(to, i) - channel(from, i))));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** From the oldest origin to the newest. */
export function originColour(origin: number, origins: number): string {
  const share = origin / Math.max(1, origins - 1);
  return share < 0.5 ? blend('#6d5bd0', '#14a3a3', 2 * share) : blend('#14a3a3', '#e0a100', 2 * share - 1);
}
