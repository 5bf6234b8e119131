/** A year with any month, quarter or half, as in 2025, 2025-12-31, 2025Q4, Q4 2025 or YE2025; or a counted period. */
const PERIOD = /(?:\b[QH]\d[ _-]?)?(?<!\d)(?:19|20)\d\d(?:[ _-]?[QH]\d|(?:[_.-]?\d\d){1,2})?(?!\d)|\bperiod \d+/gi;

export const stemOf = (name: string): string => name.replace(/\.quantail$/i, '');

/** The name for a new period's file. It is never that of the last period, so that accepting it overwrites nothing. */
export function stemForPeriod(last: string, period: string): string {
  const found = [...last.matchAll(PERIOD)].at(-1);
  const [before, after] = found
    ? [last.slice(0, found.index), last.slice(found.index + found[0].length)]
    : [`${last} `, ''];
  // File names are cut to length, and the period must survive that.
  const stem = before.slice(0, 80) + period + after;
  return stem === last ? `${stem} (2)` : stem;
}
