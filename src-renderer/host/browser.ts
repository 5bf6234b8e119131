import { COMMANDS, keysOf, type Command, type Host } from '../../src-core/host/host';
import { browserDrafts } from './browser-drafts';
import { browserFiles, handedOver } from './browser-files';
import { hasPickers } from './browser-pickers';

function commandFor(event: KeyboardEvent): Command | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const key = `${event.shiftKey && event.key !== '/' ? 'Shift+' : ''}${event.key.toUpperCase()}`;
  return (Object.keys(COMMANDS) as Command[]).find((command) => keysOf(command).includes(key));
}

export function browserHost(): Host {
  let unsavedWork = false;
  window.addEventListener('beforeunload', (event) => unsavedWork && event.preventDefault());
  return {
    asksWhere: hasPickers,
    ...browserFiles,
    drafts: browserDrafts(),
    setDocument(title, unsaved) {
      document.title = title;
      unsavedWork = unsaved;
    },
    listen(onCommand, onFile) {
      void handedOver().then((file) => file && onFile(file));
      window.addEventListener('keydown', (event) => {
        const command = commandFor(event);
        if (!command) return;
        event.preventDefault();
        onCommand(command);
      });
    },
  };
}
