import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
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

const UNTITLED = 'Untitled';

const stemOf = (name: string): string => name.replace(/\.quantail$/i, '');

/** The project's file: opening it, saving it, and whether it is up to date. */
export const useProjectFile = defineStore('project-file', () => {
  const [doc, importer, messages, navigation] = [useDocument(), useImporter(), useMessages(), useNavigation()];
  const typing = useTyping();
  const file = shallowRef<FileName>();
  const saved = shallowRef<Project | undefined>(doc.project);
  /** Set while the page is asking for a file name, and takes the answer. */
  const naming = shallowRef<(name: string | undefined) => void>();
  const edited = computed(() => doc.project !== saved.value && !(doc.isEmpty && !file.value));
  const unsaved = computed(() => edited.value || (typing.isPending && !doc.isEmpty));
  const recovered = shallowRef<string>();
  const given = computed(() => (file.value ? stemOf(file.value.name) : recovered.value));
  const name = computed(() => given.value ?? UNTITLED);
  const stem = computed(() => given.value ?? (doc.project.undertaking || 'Quantail'));
  const title = computed(() => `${file.value?.name ?? name.value}${unsaved.value ? ' (not saved)' : ''}`);
  const report = (): void => host.setDocument(doc.isEmpty ? 'Quantail' : `${title.value} - Quantail`, unsaved.value);
  const textOf = (project: Project): Promise<string> => fileWorker.call((api) => api.write(project));

  function start(project: Project, from?: FileName): void {
    importer.close();
    usePolicyImport().close();
    doc.load(project);
    recovered.value = undefined;
    [file.value, saved.value] = [from && { name: from.name, handle: from.handle }, project];
  }

  function askName(): Promise<string | undefined> {
    return new Promise<string | undefined>((answer) => (naming.value = answer)).finally(
      () => (naming.value = undefined),
    );
  }

  /** False if the user cancels or the save fails. */
  async function save(anew = false): Promise<boolean> {
    try {
      if (!(await typing.finish())) return false;
      const chosen = anew && !host.asksWhere ? await askName() : stem.value;
      if (chosen === undefined) return false;
      const { project } = doc;
      const bytes = new TextEncoder().encode(await textOf(project));
      const target = await host.save({
        name: fileName(stemOf(chosen), 'quantail'),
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

  /** Opens recovered work. Its file may have changed since, so Save asks where it goes. */
  function resume(project: Project, from: string): void {
    start(project);
    [recovered.value, saved.value] = [from === UNTITLED ? undefined : from, undefined];
    navigation.showProject(project);
  }

  watch([title, () => doc.isEmpty], report, { immediate: true });

  return { name, title, stem, edited, naming, start, startNew, open, resume, save, mayDiscard };
});
