import { get, set } from 'idb-keyval';
import { COMMANDS, FILE_KINDS, keysOf, type Command, type FileData, type Host } from '../../src-core/host/host';
import { checkSize } from '../../src-core/import/limits';
import { browserDrafts } from './browser-drafts';

const MOST_RECENT = 5;

/** A file that was picked or dropped. One past the limit is refused before it is read. */
export async function readBrowserFile(file: File): Promise<FileData> {
  checkSize('fileBytes', file.size, file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** A page cannot go back to a file on disk, so the recent projects are copies in the browser's own storage. */
const copies = (): Promise<FileData[]> =>
  get<FileData[]>('recent').then(
    (files) => files ?? [],
    () => [],
  );

async function remember({ name, bytes }: FileData): Promise<void> {
  if (!name.endsWith('.quantail')) return;
  const others = (await copies()).filter((file) => file.name !== name);
  await set('recent', [{ name, bytes }, ...others].slice(0, MOST_RECENT)).catch(() => undefined);
}

function commandFor(event: KeyboardEvent): Command | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const key = `${event.shiftKey && event.key !== '/' ? 'Shift+' : ''}${event.key.toUpperCase()}`;
  return (Object.keys(COMMANDS) as Command[]).find((command) => keysOf(command).includes(key));
}

export function browserHost(): Host {
  let unsavedWork = false;
  window.addEventListener('beforeunload', (event) => unsavedWork && event.preventDefault());
  return {
    kind: 'browser',
    async open(kind) {
      const input = Object.assign(document.createElement('input'), {
        type: 'file',
        multiple: kind !== 'project',
        accept: FILE_KINDS[kind].extensions.map((extension) => `.${extension}`).join(),
      });
      await new Promise((resolve) => {
        input.onchange = input.oncancel = resolve;
        input.click();
      });
      const files = await Promise.all([...(input.files ?? [])].map(readBrowserFile));
      for (const file of files) await remember(file);
      return files;
    },
    async save(file) {
      const url = URL.createObjectURL(new Blob([file.bytes as Uint8Array<ArrayBuffer>]));
      Object.assign(document.createElement('a'), { href: url, download: file.name }).click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
      await remember(file);
      return { name: file.name };
    },
    recent: async () => (await copies()).map(({ name }) => ({ name, handle: name })),
    async reopen(handle) {
      const file = (await copies()).find(({ name }) => name === handle);
      if (!file) throw new Error(`The browser no longer holds a copy of ${handle}. Open the file itself.`);
      return file;
    },
    drafts: browserDrafts(),
    setDocument(title, unsaved) {
      document.title = title;
      unsavedWork = unsaved;
    },
    listen(onCommand) {
      window.addEventListener('keydown', (event) => {
        const command = commandFor(event);
        if (!command) return;
        event.preventDefault();
        onCommand(command);
      });
    },
  };
}
