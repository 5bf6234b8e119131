import { z } from 'zod';
import { defaultsOf } from '../../common/setting-group';
import { lineOf } from '../../line/line';
import type { Role } from '../../line/roles';
import { defaultSelection } from '../../reserving/selection';
import { MEASURES, type Measure } from '../../triangle/triangle';
import { LINE_CHOICES } from '../../valuation/line-choices';
import { defaultSettings } from '../../valuation/settings';

// Only what is moved is looked at here. The rest is passed on, and checked with the whole.
const companion = z.looseObject({ name: z.string() });
const triangle = companion.extend({
  measure: z.enum(MEASURES).optional(),
  counts: companion.optional(),
  incurred: companion.optional(),
});
const line = z.looseObject({
  triangle,
  selection: z.looseObject({ tail: z.looseObject({}) }),
  capital: z.strictObject({ segment: z.unknown(), sigma: z.unknown() }),
});
const close = z.looseObject({ lines: z.array(line), settings: z.looseObject({ margin: z.looseObject({}) }) });
export const versionOne = close.extend({ previous: close.nullable() });

const ROLE_OF: Record<Measure, Role> = {
  paid: 'paid',
  incurred: 'incurred',
  counts: 'reported',
  balance: 'case',
  average: 'paid',
};

function cellsOf({ premiums, originCounts, measure, counts, incurred, ...cells }: z.infer<typeof companion>): object {
  return cells;
}

/** Version 1 paid a whole tail in one period. A line that had none has no figure to keep, and pays a later one over time. */
const hasTail = ({ curve, factor }: Record<string, unknown>): boolean => curve !== 'given' || factor !== 1;

/** In version 1 every triangle was a line, whatever it held, and could carry counts and incurred claims inside it. */
function migratedLine({ triangle: own, selection, capital, square, ...rest }: z.infer<typeof line>): object {
  const companions = {
    ...(own.counts && { reported: cellsOf(own.counts) }),
    ...(own.incurred && { incurred: cellsOf(own.incurred) }),
  };
  const measured = ROLE_OF[own.measure ?? 'paid'];
  // Its own triangle must stay the leading one.
  const role = own.incurred || measured in companions ? 'paid' : measured;
  return {
    ...lineOf(own.name, {}),
    ...defaultsOf(LINE_CHOICES),
    priors: [],
    ...rest,
    ...capital,
    triangles: { [role]: cellsOf(own), ...companions },
    figures: { premiums: own.premiums, counts: own.originCounts },
    // Munich took the general rules of the paid triangle for the incurred one.
    selections: {
      ...(own.incurred && { incurred: { ...selection, excluded: [], overrides: [], tail: defaultSelection().tail } }),
      [role]: { ...selection, tail: { ...selection.tail, years: hasTail(selection.tail) ? 1 : null } },
    },
    squares: square === undefined ? {} : { [role]: square },
    ...(role !== 'paid' && { valuedAsPaid: true }),
  };
}

function migratedClose({ lines, settings, ...rest }: z.infer<typeof close>): object {
  const { reporting } = defaultSettings();
  return {
    ...rest,
    lines: lines.map(migratedLine),
    settings: { ...settings, reporting, margin: { ...settings.margin, curves: {} } },
  };
}

export function fromVersionOne({ previous, ...project }: z.infer<typeof versionOne>): object {
  return { ...migratedClose(project), unused: [], previous: previous && migratedClose(previous) };
}
