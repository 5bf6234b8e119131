import { defineStore } from 'pinia';
import { computed, nextTick, onScopeDispose, shallowReactive, watch } from 'vue';
import { useMessages } from './messages';

/** A field, cell or dialog that can hold something that the project does not have yet. */
export interface Editor {
  isPending(): boolean;
  /** Hands what it holds to the project, if it can. */
  commit?(): void;
  /** What the user must do if it is still pending after that. */
  obstacle(): string;
}

const REFUSAL = 'No file was written.';

/** What is still being typed. It counts as unsaved, and no file may be written without it. */
export const useTyping = defineStore('typing', () => {
  const messages = useMessages();
  const editors = shallowReactive(new Set<Editor>());
  const pending = computed(() => [...editors].filter((editor) => editor.isPending()));

  function commit(): void {
    for (const editor of pending.value) editor.commit?.();
  }

  /** False, with a message, if something on screen cannot go into the project as it stands. */
  async function finish(): Promise<boolean> {
    commit();
    // A committed cell may open a dialog that asks for its reason.
    await nextTick();
    const stuck = pending.value.at(0);
    if (stuck) messages.fail(new Error(`${REFUSAL} ${stuck.obstacle()}`));
    return !stuck;
  }

  const isPending = computed(() => pending.value.length > 0);
  // Left on screen, it would contradict the save that follows.
  watch(isPending, (still) => {
    for (const { id, text } of messages.toasts) if (!still && text.startsWith(REFUSAL)) messages.dismiss(id);
  });

  return {
    isPending,
    commit,
    finish,
    /** Call it from a component's setup: it holds for as long as the component does. */
    register(editor: Editor): void {
      editors.add(editor);
      onScopeDispose(() => editors.delete(editor));
    },
  };
});
