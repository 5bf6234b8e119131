// What `import('quantail')` gives. Every name here is a promise for good: docs/library.md describes them.

export { InputError, type Warning } from './common/problems';
export { createProject, openProject, saveProject, type ProjectOptions } from './library/project';
export { readLines, type InputFile, type Reading, type ReadingOptions } from './library/reading';
export { runProject, writeReport, type RunResult } from './library/results';
export type { Project } from './project/project';
