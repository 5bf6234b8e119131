import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { describeEdit } from '../../src-core/common/setting-group';
import { numbered } from '../../src-core/import/lines/proposal';
import {
  newLine,
  newProject,
  type AuditEntry,
  type Close,
  type NewData,
  type Project,
  type ProjectLine,
} from '../../src-core/project/project';
import { valuationDate, valuationTime } from '../../src-core/triangle/calendar';
import { SETTINGS, type Settings } from '../../src-core/valuation/settings';
import { binding } from '../components/fields/binding';

const MOST_UNDO = 200;
/** Changes to one setting this close together, as from a slider, are undone and logged as one. */
const SAME_GESTURE_MS = 700;

interface Step {
  project: Project;
  label: string;
}

type EditOptions = Pick<AuditEntry, 'line' | 'reason'> & { gesture?: string };

export function withUniqueNames(project: Project): Project {
  const named = <T extends Close>(close: T): T => {
    const names = numbered(close.lines.map(({ triangle }) => triangle.name));
    return {
      ...close,
      lines: close.lines.map((one, i) =>
        one.triangle.name === names[i] ? one : { ...one, triangle: { ...one.triangle, name: names[i] } },
      ),
    };
  };
  return { ...named(project), previous: project.previous && named(project.previous) };
}

/** "Set costOfCapital" reads badly in a log; this gives "Set cost of capital to 0.05". */
export function describeChanges(changes: object): string {
  const words = (key: string): string => key.replace(/[A-Z]/g, ' $&').toLowerCase();
  const show = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) return String(value ?? 'none');
    if (Array.isArray(value)) return value.map(show).join(', ') || 'none';
    return 'name' in value
      ? String(value.name)
      : Object.entries(value)
          .map(([key, part]) => `${words(key)} ${show(part)}`)
          .join(', ') || 'none';
  };
  return `Set ${Object.entries(changes)
    .map(([key, value]) => `${words(key)} to ${show(value)}`)
    .join('; ')}`;
}

/** The open project. It is never changed in place, so each earlier state is kept for undo at little cost. */
export const useDocument = defineStore('document', () => {
  const project = shallowRef(newProject([]));
  const past = shallowRef<Step[]>([]);
  const future = shallowRef<Step[]>([]);
  const chosenLine = ref(0);
  let last: { gesture?: string; time: number } = { time: 0 };

  const lineIndex = computed({
    get: () => Math.max(0, Math.min(chosenLine.value, project.value.lines.length - 1)),
    set: (index) => (chosenLine.value = index),
  });
  /** The line on screen. Pages that use it are shown only when there is one. */
  const line = computed(() => project.value.lines[lineIndex.value]);
  const settings = computed(() => project.value.settings);

  function load(loaded: Project): void {
    [project.value, past.value, future.value, chosenLine.value, last] = [loaded, [], [], 0, { time: 0 }];
  }

  /** Every change goes through here, so each can be undone and each is in the audit log. Undo takes its entry back too. */
  function edit(label: string, change: (project: Project) => Project, { gesture, ...about }: EditOptions = {}): void {
    const changed = change(project.value);
    const continues = gesture !== undefined && gesture === last.gesture && Date.now() - last.time < SAME_GESTURE_MS;
    if (!continues) past.value = [...past.value.slice(-MOST_UNDO), { project: project.value, label }];
    const audit = [
      ...changed.audit.slice(0, continues ? -1 : undefined),
      { time: new Date().toISOString(), action: label, ...about },
    ];
    [project.value, future.value, last] = [{ ...changed, audit }, [], { gesture, time: Date.now() }];
  }

  function editLine(label: string, change: (line: ProjectLine) => ProjectLine, reason?: string): void {
    edit(label, (old) => ({ ...old, lines: old.lines.map((one) => (one === line.value ? change(one) : one)) }), {
      line: line.value.triangle.name,
      reason,
    });
  }

  function setLine(changes: Partial<ProjectLine>): void {
    editLine(describeChanges(changes), (old) => ({ ...old, ...changes }));
  }

  function set(changes: Partial<Settings>, gesture?: string): void {
    const changed = { ...settings.value, ...changes };
    const label = describeEdit(SETTINGS, settings.value, changed);
    if (label) edit(label, (old) => ({ ...old, settings: changed }), { gesture });
  }

  /** Changes part of one group of settings. */
  function setIn<Group extends 'model' | 'margin' | 'adjustment'>(
    group: Group,
    changes: Partial<Settings[Group]>,
  ): void {
    set({ [group]: { ...settings.value[group], ...changes } });
  }

  function addLines(label: string, added: readonly NewData[]): void {
    const first = project.value.lines.length;
    edit(label, (old) => withUniqueNames({ ...old, lines: [...old.lines, ...added.map(newLine)] }));
    chosenLine.value = first;
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step) return;
    to.value = [...to.value, { project: project.value, label: step.label }];
    [project.value, from.value, last] = [step.project, from.value.slice(0, -1), { time: 0 }];
  }

  return {
    project,
    settings,
    line,
    lineIndex,
    /** The project without its policies, which are large and which no reserving figure needs. */
    reserving: computed((): Project => ({ ...project.value, ratemaking: null })),
    isEmpty: computed(() => project.value.lines.length === 0 && !project.value.ratemaking),
    /** The period that the project has been rolled forward to, or '' for a first close. Each has its own file. */
    period: computed(() => {
      const triangle = project.value.previous && project.value.lines.at(0)?.triangle;
      if (!triangle) return '';
      return valuationDate(triangle)?.slice(0, 7) ?? `period ${valuationTime(triangle) / triangle.developmentGrain}`;
    }),
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    load,
    edit,
    editLine,
    setLine,
    set,
    setIn,
    field: binding(SETTINGS, () => settings.value, set),
    addLines,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
});
