import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { messageOf } from '../../src-core/common/problems';
import type { DraftNote } from '../../src-core/host/host';
import type { Project } from '../../src-core/project/project';
import { host } from '../host';
import { fileWorker } from '../workers';
import { useDocument } from './document';
import { useMessages } from './messages';
import { useProjectFile } from './project-file';
import { useTyping } from './typing';

/** Long enough that a slider does not write a draft at every step. */
const QUIET_MS = 300;

/** The draft of this window's unsaved work, and the drafts that closed windows left behind. */
export const useRecovery = defineStore('recovery', () => {
  const [doc, file, messages, typing] = [useDocument(), useProjectFile(), useMessages(), useTyping()];
  const abandoned = shallowRef<DraftNote[]>([]);
  const otherPorts = shallowRef<string[]>([]);
  /** This window's draft, if it has one, and the state of the project that is in it. */
  let own: { id: string; project: Project } | undefined;
  let timer: number | undefined;

  const isBehind = (): boolean => file.edited && own?.project !== doc.project;

  function keep(text: string): Promise<void> {
    own = { id: own?.id ?? crypto.randomUUID(), project: doc.project };
    return host.drafts.keep({ id: own.id, name: file.name, time: Date.now(), lastEdit: doc.undoLabel, text });
  }

  function forget(): void {
    if (own) void host.drafts.drop(own.id);
    own = undefined;
  }

  async function keepInBackground(): Promise<void> {
    const { project } = doc;
    try {
      const text = await fileWorker.call((api) => api.write(project));
      if (project === doc.project && isBehind()) await keep(text);
    } catch (error) {
      messages.fail(new Error(`No recovery copy could be kept, so save your work now. ${messageOf(error)}`));
    }
  }

  watch([() => doc.project, () => file.edited], () => {
    clearTimeout(timer);
    if (file.edited) timer = window.setTimeout(() => void keepInBackground(), QUIET_MS);
    else forget();
  });

  // A page that is going cannot wait for a timer or a worker, so it has a writer of its own.
  void import('../../src-core/project/file').then(({ projectText }) => {
    const keepNow = (): void => void (isBehind() && keep(projectText(doc.project)));
    window.addEventListener('beforeunload', () => {
      typing.commit();
      keepNow();
    });
    document.addEventListener('visibilitychange', keepNow);
  });

  async function look(): Promise<void> {
    const drafts = await host.drafts.list();
    abandoned.value = drafts.filter(({ id }) => id !== own?.id).sort((a, b) => b.time - a.time);
    otherPorts.value = host.drafts.elsewhere();
  }

  async function recover({ id }: DraftNote): Promise<void> {
    if (!(await file.mayDiscard())) return;
    const draft = await host.drafts.take(id);
    if (!draft) throw new Error('That work has since been saved or discarded in another tab.');
    const project = await fileWorker.call((api) => api.read(draft.text, `The recovery copy of ${draft.name}`));
    forget();
    file.resume(project, draft.name);
    own = { id, project };
  }

  async function discard({ id, name }: DraftNote): Promise<void> {
    const answer = await messages.ask({
      title: 'Discard unsaved work?',
      message: `The changes to ${name} that were not saved will be lost for good.`,
      buttons: ['Keep', 'Discard'],
    });
    if (answer === 'Discard') await host.drafts.drop(id);
  }

  return {
    abandoned,
    otherPorts,
    look,
    recover: (note: DraftNote) => recover(note).finally(look),
    discard: (note: DraftNote) => discard(note).finally(look),
  };
});
