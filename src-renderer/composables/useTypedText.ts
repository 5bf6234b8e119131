import { ref, watch, type Ref } from 'vue';
import { useTyping } from '../stores/typing';

export interface TypedText {
  text: Ref<string>;
  /** Why the text was refused. */
  problem: Ref<string | undefined>;
  /** For the input's `v-on`. */
  listeners: { change(event: Event): void; keydown(event: KeyboardEvent): void };
}

/**
 * The text of a field. It goes to `accept` on Enter, on leaving, and before a file is written; Escape takes it back.
 * `accept` returns a problem if it refuses the text.
 */
export function useTypedText(shown: () => string, accept: (text: string) => string | undefined): TypedText {
  const [text, settled, problem] = [ref(''), ref(''), ref<string>()];
  const isPending = (): boolean => text.value !== settled.value;

  function reset(): void {
    [text.value, settled.value, problem.value] = [shown(), shown(), undefined];
  }

  function commit(): void {
    problem.value = isPending() ? accept(text.value.trim()) : undefined;
    if (problem.value === undefined) settled.value = text.value;
  }

  watch(shown, reset, { immediate: true });
  useTyping().register({
    isPending,
    commit,
    obstacle: () => `${problem.value} Correct it, or press Escape in its field.`,
  });
  return {
    text,
    problem,
    listeners: {
      change(event) {
        event.stopPropagation();
        commit();
      },
      keydown(event) {
        if (event.key !== 'Escape' || !isPending()) return;
        // Otherwise it would also close a dialog.
        event.preventDefault();
        reset();
      },
    },
  };
}
