import { newProject } from '../../src-core/project/project';
import { run } from '../../src-core/project/run';
import { defaultSettings } from '../../src-core/project/settings';

/** The default settings with some changed; `model` and `margin` are merged, not replaced. */
export function settingsWith({ model = {}, margin = {}, ...rest } = {}) {
  const defaults = defaultSettings();
  return { ...defaults, ...rest, model: { ...defaults.model, ...model }, margin: { ...defaults.margin, ...margin } };
}

export const runWith = (triangles, changes = {}, parts = ['reserves']) =>
  run(newProject(triangles, settingsWith(changes)), parts);

export const codes = (problems) => problems.map(({ code }) => code);
