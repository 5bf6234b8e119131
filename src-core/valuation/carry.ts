import { warningsWhere, type Warning } from '../common/problems';
import { count, list } from '../common/words';
import { leadOf, triangleOf } from '../line/line';
import type { NewLine } from '../line/new-line';
import { byRole, mapRoles, ROLES } from '../line/roles';
import { selectionOf } from '../reserving/line-view';
import { priorFor } from '../reserving/priors/choices';
import type { Selection } from '../reserving/selection';
import { FIGURE_IDS, FIGURES } from '../triangle/by-origin';
import { originsCarried, sharedHistory } from '../triangle/succession';
import { cellName, type Triangle } from '../triangle/triangle';
import { blendFor } from './blends';
import type { ValuedLine } from './close';

/** The label that an origin of one triangle has in another. */
function originIn(before: Triangle, after: Triangle): (label: string) => string {
  const carried = originsCarried(before, after);
  return (label) => after.origins[carried[before.origins.indexOf(label)]] ?? label;
}

function carriedSelection(selection: Selection, before: Triangle, after: Triangle): Selection {
  const origin = originIn(before, after);
  const development = (label: string): string => after.developments[before.developments.indexOf(label)] ?? label;
  return {
    ...selection,
    excluded: selection.excluded.map((ratio) => ({
      origin: origin(ratio.origin),
      development: development(ratio.development),
    })),
    overrides: selection.overrides.map((override) => ({ ...override, development: development(override.development) })),
  };
}

/** New origins take the methods and the prior of the origin that was newest. A typed ultimate stays with its origin. */
function withNewOrigins(line: ValuedLine, newest: string): ValuedLine {
  const { origins } = leadOf(line).triangle;
  const added = origins.includes(newest) ? origins.slice(origins.indexOf(newest) + 1) : [];
  const [blend, prior] = [blendFor(line.blends, newest), priorFor(line, newest)];
  if (added.length === 0 || !(blend ?? prior)) return line;
  const takes =
    blend?.ultimate === undefined
      ? `the selection and the prior of ${newest}`
      : `chain ladder, since ${newest} has a typed ultimate`;
  return {
    ...line,
    blends: line.blends.map((one) =>
      one === blend && one.ultimate === undefined ? { ...one, origins: [...one.origins, ...added] } : one,
    ),
    priors: [...line.priors, ...(prior ? added.map((origin) => ({ ...prior, origin })) : [])],
    importWarnings: [
      ...line.importWarnings,
      { code: 'new-origin', message: `The new origin ${list(added)} was started on ${takes}. Review it.` },
    ],
  };
}

/** A line's choices on its new triangles, under their own labels. */
export function carriedLine(old: ValuedLine, data: NewLine): ValuedLine {
  const { triangles, figures, squares = {}, importWarnings = [] } = data;
  const origin = originIn(leadOf(old).triangle, leadOf(data).triangle);
  const line: ValuedLine = {
    ...old,
    triangles,
    figures,
    squares,
    importWarnings: [...importWarnings, ...carryWarnings(old, data)],
    valuedAsPaid: old.valuedAsPaid && leadOf(data).role === leadOf(old).role ? true : undefined,
    priors: old.priors.map((prior) => ({ ...prior, origin: origin(prior.origin) })),
    blends: old.blends.map((blend) => ({ ...blend, origins: blend.origins.map(origin) })),
    selections: mapRoles(old.selections, (selection, role) => {
      const [before, after] = [triangleOf(old, role), triangleOf(data, role)];
      return before && after ? carriedSelection(selection, before, after) : selection;
    }),
  };
  return withNewOrigins(line, origin(leadOf(old).triangle.origins.at(-1) ?? ''));
}

function carryWarnings(old: ValuedLine, data: NewLine): Warning[] {
  const { role, triangle: before } = leadOf(old);
  const after = triangleOf(data, role) ?? before;
  const restated = sharedHistory(before, after).filter(({ was, now }) => Math.abs(now - was) > 1e-9 * Math.abs(was));
  const lost = [
    ...byRole(old.triangles).flatMap(([own]) => (triangleOf(data, own) ? [] : ROLES[own].label)),
    ...FIGURE_IDS.flatMap((figure) => (old.figures[figure] && !data.figures[figure] ? FIGURES[figure] : [])),
  ];
  const { tail } = selectionOf(old, role);
  return warningsWhere([
    [
      'history-restated',
      restated.length,
      `${count(restated.length, 'earlier amount')} ${restated.length === 1 ? 'has' : 'have'} changed, the first at ${restated.length && cellName(before, restated[0].origin, restated[0].development)}.`,
    ],
    [
      'typed-carried',
      old.blends.some(({ ultimate }) => ultimate !== undefined),
      'The typed ultimates were set on earlier data. Review them.',
    ],
    ['not-carried', lost.length, `The new data lack what the line had before: ${list(lost).toLowerCase()}.`],
    [
      'tail-carried',
      after.developments.length > before.developments.length && tail.curve === 'given' && tail.factor !== 1,
      'The triangle has grown by a development period, but its tail factor is as it was. Review it.',
    ],
  ]);
}
