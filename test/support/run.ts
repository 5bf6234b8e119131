import { newProject } from '../../src-core/project/project';
import { run } from '../../src-core/valuation/run';
import { defaultSettings } from '../../src-core/valuation/settings';

/** A project on the default settings with some changed. `selection`, `tail` and `line` change every line. */
export function projectWith(triangles, { model, margin, adjustment, selection, tail, line, ...rest } = {}) {
  const defaults = defaultSettings();
  const { lines, ...project } = newProject(triangles, {
    ...defaults,
    ...rest,
    model: { ...defaults.model, ...model },
    margin: { ...defaults.margin, ...margin },
    adjustment: { ...defaults.adjustment, ...adjustment },
  });
  const change = (old, i) => ({
    ...old,
    selection: { ...old.selection, ...selection, tail: { ...old.selection.tail, ...tail } },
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
