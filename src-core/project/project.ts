import type { Warning } from '../common/problems';
import type { Line } from '../reserving/analysis';
import type { Triangle } from '../triangle/triangle';
import { defaultSettings, type Settings } from './settings';

export interface ProjectLine extends Line {
  /** What the importer had to say about the triangle. */
  importWarnings: Warning[];
}

/** Everything that a result depends on. The window and the command line both build one and run it. */
export interface Project {
  lines: ProjectLine[];
  settings: Settings;
}

export function newProject(triangles: readonly Triangle[], settings: Settings = defaultSettings()): Project {
  return { lines: triangles.map((triangle) => ({ triangle, importWarnings: [] })), settings };
}
