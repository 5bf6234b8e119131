import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { numbered } from '../../src-core/import/proposal';
import { newProject, type Project, type ProjectLine } from '../../src-core/project/project';
import type { Settings } from '../../src-core/project/settings';

const MOST_UNDO = 200;
/** Changes to one setting this close together, as from a slider, are undone as one. */
const SAME_GESTURE_MS = 700;

interface Step {
  project: Project;
  label: string;
}

/** The open project. It is never changed in place, so each earlier state is kept for undo at little cost. */
export const useDocument = defineStore('document', () => {
  const project = shallowRef(newProject([]));
  const past = shallowRef<Step[]>([]);
  const future = shallowRef<Step[]>([]);
  const chosenLine = ref(0);
  let lastEdit = 0;

  const lineIndex = computed({
    get: () => Math.max(0, Math.min(chosenLine.value, project.value.lines.length - 1)),
    set: (index) => (chosenLine.value = index),
  });
  /** The line on screen. Pages that use it are shown only when there is one. */
  const line = computed(() => project.value.lines[lineIndex.value]);
  const settings = computed(() => project.value.settings);

  function load(loaded: Project): void {
    [project.value, past.value, future.value, chosenLine.value] = [loaded, [], [], 0];
  }

  function edit(label: string, change: (project: Project) => Project, gesture = false): void {
    const changed = change(project.value);
    const continues = gesture && past.value.at(-1)?.label === label && Date.now() - lastEdit < SAME_GESTURE_MS;
    if (!continues) past.value = [...past.value.slice(-MOST_UNDO), { project: project.value, label }];
    [project.value, future.value, lastEdit] = [changed, [], Date.now()];
  }

  function editLine(label: string, change: (line: ProjectLine) => ProjectLine): void {
    edit(label, (old) => ({ ...old, lines: old.lines.map((one, i) => (i === lineIndex.value ? change(one) : one)) }));
  }

  function set(changes: Partial<Settings>, gesture = false): void {
    edit(
      `Change ${Object.keys(changes).join(', ')}`,
      (old) => ({ ...old, settings: { ...old.settings, ...changes } }),
      gesture,
    );
  }

  /** Changes part of one group of settings. */
  function setIn<Group extends 'model' | 'margin'>(group: Group, changes: Partial<Settings[Group]>): void {
    set({ [group]: { ...settings.value[group], ...changes } });
  }

  function addLines(label: string, added: readonly ProjectLine[]): void {
    const first = project.value.lines.length;
    edit(label, (old) => {
      const lines = [...old.lines, ...added];
      const names = numbered(lines.map(({ triangle }) => triangle.name));
      return {
        ...old,
        lines: lines.map((one, i) =>
          one.triangle.name === names[i] ? one : { ...one, triangle: { ...one.triangle, name: names[i] } },
        ),
      };
    });
    chosenLine.value = first;
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step) return;
    to.value = [...to.value, { project: project.value, label: step.label }];
    [project.value, from.value, lastEdit] = [step.project, from.value.slice(0, -1), 0];
  }

  return {
    project,
    settings,
    line,
    lineIndex,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    load,
    edit,
    editLine,
    set,
    setIn,
    addLines,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
});
