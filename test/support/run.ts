import { leadOf, lineOf } from '../../src-core/line/line';
import { newProject } from '../../src-core/project/project';
import { withSelection } from '../../src-core/reserving/line-view';
import { defaultSelection } from '../../src-core/reserving/selection';
import { run } from '../../src-core/valuation/run';
import { defaultSettings } from '../../src-core/valuation/settings';

/** Tests write a line as its paid triangle, with premiums, counts and incurred claims beside the cells. */
export function asLine(given) {
  if (given.triangles) return given;
  const cellsOf = ({ premiums, originCounts, counts, incurred, measure, warned, ...cells }) => cells;
  const triangles = {
    [given.measure === 'incurred' ? 'incurred' : 'paid']: cellsOf(given),
    ...(given.incurred && { incurred: cellsOf(given.incurred) }),
    ...(given.counts && { reported: cellsOf(given.counts) }),
  };
  return lineOf(given.name, triangles, {
    ...(given.premiums && { premiums: given.premiums }),
    ...(given.originCounts && { counts: given.originCounts }),
  });
}

/** A project on the default settings with some changed. `selection`, `tail` and `line` change every line. */
export function projectWith(triangles, { model, margin, reporting, adjustment, selection, tail, line, ...rest } = {}) {
  const defaults = defaultSettings();
  const { lines, ...project } = newProject(triangles.map(asLine), {
    ...defaults,
    ...rest,
    model: { ...defaults.model, ...model },
    margin: { ...defaults.margin, ...margin },
    reporting: { ...defaults.reporting, ...reporting },
    adjustment: { ...defaults.adjustment, ...adjustment },
  });
  const change = (old, i) => ({
    ...old,
    ...((selection ?? tail) &&
      withSelection(old, leadOf(old).role, { ...selection, tail: { ...defaultSelection().tail, ...tail } })),
    ...(Array.isArray(line) ? line[i] : line),
  });
  return { ...project, lines: lines.map(change) };
}

export const runWith = (triangles, changes = {}, parts = ['reserves']) => run(projectWith(triangles, changes), parts);

/** One method's result on one triangle, with the codes of its warnings. Throws its error. */
export function resultOf(method, triangle, changes = {}) {
  const { reserves, warnings, errors } = runWith([triangle], { ...changes, methods: [method] });
  if (errors.length) throw new Error(errors[0].message);
  return { ...reserves[0][method], warnings, warned: codes(warnings) };
}

export const codes = (problems) => problems.map(({ code }) => code);
