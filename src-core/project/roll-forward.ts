import { InputError, warningsWhere, type Warning } from '../common/problems';
import { count, list } from '../common/words';
import { indices } from '../numerics/arrays';
import { cumulative, onBasis } from '../triangle/basis';
import { cellTimes, originKey, periodName, valuationTime } from '../triangle/calendar';
import { cellName, checked, type Basis, type Triangle } from '../triangle/triangle';
import { newLine, type NewData, type Project, type ProjectLine } from './project';

/** Where each origin of the earlier triangle is in the later one; -1 if it is gone. */
export function originsCarried(before: Triangle, after: Triangle): number[] {
  const keys = after.origins.map((_, r) => originKey(after, r));
  return before.origins.map((_, r) => keys.indexOf(originKey(before, r)));
}

/** The months from one triangle's latest diagonal to the other's. */
export function monthsBetween(before: Triangle, after: Triangle): number {
  const carried = originsCarried(before, after);
  const r = carried.findIndex((at) => at >= 0);
  const refuse = (cause: string): never => {
    throw new InputError('cannot-roll', `${after.name} cannot follow ${before.name}: ${cause}.`);
  };
  if (r < 0) refuse('they have no origin in common');
  if (
    before.originGrain !== after.originGrain ||
    before.developmentGrain !== after.developmentGrain ||
    before.ages[0] !== after.ages[0]
  )
    refuse('their grains or ages differ');
  const months =
    valuationTime(after) - after.originStarts[carried[r]] - (valuationTime(before) - before.originStarts[r]);
  return months > 0 ? months : refuse('it has no later diagonal');
}

/** A line's choices on its new triangle, under that triangle's own labels. */
export function carriedLine(old: ProjectLine, data: NewData): ProjectLine {
  const [before, after] = [old.triangle, data.triangle];
  const carried = originsCarried(before, after);
  const origin = (label: string): string => after.origins[carried[before.origins.indexOf(label)]] ?? label;
  const development = (label: string): string => after.developments[before.developments.indexOf(label)] ?? label;
  const { selection } = old;
  return {
    ...old,
    triangle: { ...after, name: before.name },
    square: data.square,
    booked: null,
    importWarnings: [...(data.importWarnings ?? []), ...rollWarnings(old, after)],
    blends: old.blends.map((blend) => ({ ...blend, origins: blend.origins.map(origin) })),
    selection: {
      ...selection,
      excluded: selection.excluded.map((ratio) => ({
        origin: origin(ratio.origin),
        development: development(ratio.development),
      })),
      overrides: selection.overrides.map((override) => ({
        ...override,
        development: development(override.development),
      })),
    },
  };
}

function rollWarnings({ triangle: before, selection }: ProjectLine, after: Triangle): Warning[] {
  const [was, now, carried] = [cumulative(before), cumulative(after), originsCarried(before, after)];
  const restated = was.flatMap((row, r) =>
    row.flatMap((value, j) => {
      const later = now[carried[r]]?.[j] ?? null;
      return value !== null && later !== null && Math.abs(later - value) > 1e-9 * Math.abs(value)
        ? [cellName(before, r, j)]
        : [];
    }),
  );
  const lost = (['premiums', 'counts', 'incurred'] as const).filter((part) => before[part] && !after[part]);
  return warningsWhere([
    [
      'history-restated',
      restated.length,
      `${count(restated.length, 'earlier amount')} ${restated.length === 1 ? 'has' : 'have'} changed since the last close, the first at ${restated[0]}.`,
    ],
    ['not-carried', lost.length, `The new data lack the ${list(lost)} that the last close had.`],
    [
      'tail-carried',
      after.developments.length > before.developments.length &&
        selection.tail.curve === 'given' &&
        selection.tail.factor !== 1,
      'The triangle has grown by a development period, but its tail factor is as it was. Review it.',
    ],
  ]);
}

/**
 * The next close: the same choices on later data. `data` is matched to the lines by name, or in order if no name
 * matches and the numbers agree. Every line needs its new triangle, and any others become new lines.
 */
export function rollForward(project: Project, data: readonly NewData[]): Project {
  const { lines, settings } = project;
  const named = lines.map(({ triangle }) =>
    data.find((one) => one.triangle.name.toLowerCase() === triangle.name.toLowerCase()),
  );
  const inOrder = !named.some(Boolean) && data.length === lines.length;
  const matched = inOrder ? data : named;
  const missing = lines.filter((_, i) => !matched[i]).map(({ triangle }) => triangle.name);
  if (missing.length)
    throw new InputError(
      'cannot-roll',
      `The new data have no triangle named ${list(missing)}. Give each the name of the line that it follows.`,
    );
  const rolled = lines.map((line, i) => {
    const next = matched[i] as NewData;
    monthsBetween(line.triangle, next.triangle);
    const own = carriedLine(line, next);
    if (inOrder && lines.length > 1)
      own.importWarnings.push({
        code: 'matched-in-order',
        message: `The new triangle "${next.triangle.name}" was matched to this line by its place, not its name.`,
      });
    return own;
  });
  return {
    ...project,
    lines: [...rolled, ...data.filter((one) => !matched.includes(one)).map(newLine)],
    settings: {
      ...settings,
      margin: { ...settings.margin, valuationDate: null },
      adjustment: { ...settings.adjustment, amount: null },
    },
    previous: { lines, settings },
  };
}

/** The origins on the next diagonal, and whether it adds a development period or opens an origin. */
export function nextDiagonal(triangle: Triangle): { origins: number[]; widens: boolean; opens: boolean } {
  const { originStarts, originGrain, developmentGrain, ages, values } = triangle;
  const [time, now] = [cellTimes(triangle), valuationTime(triangle)];
  const widens = time(0, ages.length - 1) === now;
  const opens = originStarts[originStarts.length - 1] + originGrain + ages[0] === now + developmentGrain;
  return {
    widens,
    opens,
    origins: indices(values.length + Number(opens)).filter(
      (r) => widens || r === values.length || values[r].length < ages.length,
    ),
  };
}

/** The triangle with one more diagonal, oldest origin first. Its companions have none, and are dropped. */
export function withDiagonal(given: Triangle, basis: Basis, amounts: readonly number[]): Triangle {
  const { counts, incurred, originCounts, source, ...triangle } = onBasis(given, basis);
  const { origins, widens, opens } = nextDiagonal(given);
  if (amounts.length !== origins.length) {
    throw new InputError(
      'cannot-roll',
      `The next diagonal of ${triangle.name} has ${count(origins.length, 'amount')}, oldest origin first, but ${amounts.length} ${amounts.length === 1 ? 'was' : 'were'} given.`,
    );
  }
  const values = [...triangle.values, ...(opens ? [[]] : [])].map((row, r) =>
    origins.includes(r) ? [...row, amounts[origins.indexOf(r)]] : row,
  );
  const start = triangle.originStarts[triangle.originStarts.length - 1] + triangle.originGrain;
  const following = (labels: readonly string[]): string => {
    const [before, last] = labels.slice(-2).map((label) => Number(/\d+/.exec(label)?.[0]));
    return Number.isFinite(before + last)
      ? labels[labels.length - 1].replace(/\d+/, String(2 * last - before))
      : String(labels.length + 1);
  };
  return checked({
    ...triangle,
    values,
    ...(opens && {
      origins: [
        ...triangle.origins,
        triangle.dated ? periodName(start, triangle.originGrain) : following(triangle.origins),
      ],
      originStarts: [...triangle.originStarts, start],
      premiums: triangle.premiums && [...triangle.premiums, null],
    }),
    ...(widens && {
      developments: [...triangle.developments, following(triangle.developments)],
      ages: [...triangle.ages, triangle.ages[triangle.ages.length - 1] + triangle.developmentGrain],
    }),
  });
}
