import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { messageOf } from '../../src-core/common/problems';
import type { FileData, FileName } from '../../src-core/host/host';
import { newProject, type Project } from '../../src-core/project/project';
import { fileName, host } from '../host';
import { fileWorker } from '../workers';
import { useDocument } from './document';
import { useImporter } from './importer';
import { useMessages } from './messages';
import { useNavigation } from './navigation';
import { usePolicyImport } from './policy-import';
import { useTyping } from './typing';

const AUTOSAVE_MS = 800;

/** The project's file: opening, saving, and the copy of unsaved work that outlives a crash. */
export const useProjectFile = defineStore('project-file', () => {
  const [doc, importer, messages, navigation] = [useDocument(), useImporter(), useMessages(), useNavigation()];
  const typing = useTyping();
  const file = shallowRef<FileName>();
  const saved = shallowRef<Project | undefined>(doc.project);
  const edited = computed(() => doc.project !== saved.value && !(doc.isEmpty && !file.value));
  const unsaved = computed(() => edited.value || (typing.isPending && !doc.isEmpty));
  const stem = computed(() => file.value?.name.replace(/\.quantail$/i, '') ?? (doc.project.undertaking || 'Quantail'));
  const title = computed(() => `${file.value?.name ?? 'Untitled'}${unsaved.value ? ' (not saved)' : ''}`);
  const report = (): void => host.setDocument(doc.isEmpty ? 'Quantail' : `${title.value} - Quantail`, unsaved.value);
  const textOf = (project: Project): Promise<string> => fileWorker.call((api) => api.write(project));

  function start(project: Project, from?: FileName): void {
    importer.close();
    usePolicyImport().close();
    doc.load(project);
    [file.value, saved.value] = [from && { name: from.name, handle: from.handle }, project];
  }

  /** False if the user cancels or the save fails. */
  async function save(anew = false): Promise<boolean> {
    try {
      if (!(await typing.finish())) return false;
      const { project } = doc;
      const bytes = new TextEncoder().encode(await textOf(project));
      const target = await host.save({
        name: fileName(stem.value, 'quantail'),
        bytes,
        ...(!anew && file.value?.handle && { handle: file.value.handle }),
      });
      if (!target) return false;
      [file.value, saved.value] = [target, project];
      messages.tell(`Saved ${target.name}`);
      return true;
    } catch (error) {
      messages.fail(error);
      return false;
    } finally {
      // The host may be waiting to close.
      report();
    }
  }

  async function mayDiscard(): Promise<boolean> {
    typing.commit();
    if (!edited.value) return true;
    const answer = await messages.ask({
      title: 'Save your changes?',
      message: 'The open project has changes that are not saved.',
      buttons: ['Save', "Don't save", 'Cancel'],
    });
    return answer === 'Save' ? save() : answer === "Don't save";
  }

  async function open(data: FileData): Promise<void> {
    const project = await fileWorker.call((api) => api.read(data.bytes, data.name));
    if (!(await mayDiscard())) return;
    start(project, data);
    navigation.showProject(project);
  }

  async function startNew(): Promise<void> {
    if (await mayDiscard()) start(newProject([]));
  }

  async function offerRecovery(): Promise<void> {
    const draft = await host.draft();
    if (draft === null) return;
    const answer = await messages.ask({
      title: 'Recover unsaved work?',
      message: 'Quantail closed with changes that were not saved.',
      buttons: ['Recover', 'Discard'],
    });
    if (answer === 'Discard') return host.keepDraft(null);
    // Dismissing the question must not cost the work, so it recovers too.
    const project = await fileWorker.call((api) => api.read(draft, 'The recovery copy'));
    if (!(await mayDiscard())) return;
    start(project);
    saved.value = undefined;
    navigation.showProject(project);
  }

  let timer: number | undefined;
  async function autosave(): Promise<void> {
    const { project } = doc;
    try {
      const text = await textOf(project);
      if (edited.value && project === doc.project) await host.keepDraft(text);
    } catch (error) {
      messages.fail(new Error(`No recovery copy could be kept, so save your work now. ${messageOf(error)}`));
    }
  }
  watch([() => doc.project, edited], ([, now], [, before]) => {
    clearTimeout(timer);
    if (now) timer = window.setTimeout(() => void autosave(), AUTOSAVE_MS);
    else if (before) void host.keepDraft(null);
  });
  watch([title, () => doc.isEmpty], report);

  return { title, stem, start, startNew, open, save, offerRecovery };
});
