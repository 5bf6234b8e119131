import { host } from '../host';
import { readBrowserFile } from '../host/browser-files';
import { useActions } from '../stores/actions';
import { useDocument } from '../stores/document';
import { useNavigation, type PageId } from '../stores/navigation';
import { PAGES } from '../views/pages';
import { isInTextField, useCommands } from './useCommands';

/** Connects the app to the menu, the keyboard, the clipboard and dropped files. Call it once. */
export function useShell(): void {
  const [actions, doc, navigation] = [useActions(), useDocument(), useNavigation()];
  const commands = useCommands();
  host.listen(
    (command) => commands[command](),
    (opened) => void actions.receive([opened]),
  );

  window.addEventListener('keydown', (event) => {
    if (!event.altKey || event.ctrlKey || isInTextField()) return;
    const page = (Object.keys(PAGES) as (PageId | undefined)[])[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (page) navigation.page = page;
    else if (step) doc.lineIndex += step;
    else return;
    event.preventDefault();
  });
  window.addEventListener('paste', ({ clipboardData }) => {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!isInTextField() && text.trim().includes('\n')) void actions.paste(text);
  });
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    event.preventDefault();
    void Promise.all([...(event.dataTransfer?.files ?? [])].map(readBrowserFile)).then(actions.receive);
  });
}
