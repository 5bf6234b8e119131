import { InputError } from '../common/problems';
import { list } from '../common/words';
import { leadOf, triangleOf } from '../line/line';
import { describeMoney } from '../line/money';
import type { NewLine } from '../line/new-line';
import { inUnit } from '../line/reshape';
import { historyRatio, monthsBetween } from '../triangle/succession';
import { carriedLine } from '../valuation/carry';
import { valuedLine, type ValuedLine } from '../valuation/close';
import type { Project } from './project';

/** New data in the unit that the line is kept in. Their shared history says whether the unit has really changed. */
export function inUnitOf(old: ValuedLine, data: NewLine): NewLine {
  if (old.currency && data.currency && old.currency !== data.currency && !isSameHistory(old, data, 1))
    throw new InputError('cannot-roll', `${old.name} is in ${old.currency}, but its new data are in ${data.currency}.`);
  const factor = [1e-6, 1e-3, 1e3, 1e6].find((one) => isSameHistory(old, data, one));
  if (!factor) return data;
  const message = `The new amounts are ${factor > 1 ? factor : 1 / factor} times ${factor > 1 ? 'larger' : 'smaller'} than the same cells were, so they are converted to ${describeMoney(old)}.`;
  return {
    ...inUnit(data, 1 / factor),
    squares: {},
    importWarnings: [...(data.importWarnings ?? []), { code: 'unit-changed', message }],
  };
}

function isSameHistory(old: ValuedLine, data: NewLine, factor: number): boolean {
  const { role, triangle } = leadOf(old);
  const ratio = historyRatio(triangle, triangleOf(data, role) ?? leadOf(data).triangle);
  return ratio !== undefined && ratio > factor / 2 && ratio < factor * 2;
}

/**
 * The next close: the same choices on later data. `data` is matched to the lines by name, or in order if no name
 * matches and the numbers agree. Every line needs its new triangles, and any others become new lines.
 */
export function rollForward(project: Project, data: readonly NewLine[]): Project {
  const { lines, settings } = project;
  const named = lines.map(({ name }) => data.find((one) => one.name.toLowerCase() === name.toLowerCase()));
  const inOrder = !named.some(Boolean) && data.length === lines.length;
  const matched = inOrder ? data : named;
  const missing = lines.filter((_, i) => !matched[i]).map(({ name }) => name);
  if (missing.length)
    throw new InputError(
      'cannot-roll',
      `The new data have no triangle named ${list(missing)}. Give each the name of the line that it follows.`,
    );
  const rolled = lines.map((line, i) => {
    const next = matched[i] as NewLine;
    const [before, after] = [leadOf(line).triangle, leadOf(next).triangle];
    if (monthsBetween(before, after) === 0)
      throw new InputError('cannot-roll', `${after.name} cannot follow ${before.name}: it has no later diagonal.`);
    const own = { ...carriedLine(line, inUnitOf(line, next)), booked: null };
    if (inOrder && lines.length > 1)
      own.importWarnings.push({
        code: 'matched-in-order',
        message: `The new line "${next.name}" was matched to this one by its place, not its name.`,
      });
    return own;
  });
  return {
    ...project,
    lines: [...rolled, ...data.filter((one) => !matched.includes(one)).map(valuedLine)],
    settings: {
      ...settings,
      margin: { ...settings.margin, valuationDate: null },
      adjustment: { ...settings.adjustment, amount: null },
    },
    accepted: undefined,
    previous: { lines, settings },
  };
}
