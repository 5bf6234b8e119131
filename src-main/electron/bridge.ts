import type { IpcRenderer } from 'electron';
import type { Command, FileData, Host } from '../../src-core/host/host';
import { CHANNELS, type Reply } from './channels';

/** The Host as the page sees it in Electron. Neither `ipcRenderer` nor an IPC event crosses to the page. */
export function desktopHost(ipc: Pick<IpcRenderer, 'invoke' | 'on'>): Host {
  const call = async <T>(channel: string, ...args: unknown[]): Promise<T> => {
    const reply = (await ipc.invoke(channel, ...args)) as Reply<T>;
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  };
  return {
    asksWhere: true,
    open: (kind) => call(CHANNELS.open, kind),
    save: (file) => call(CHANNELS.save, file),
    recent: () => call(CHANNELS.recent),
    reopen: (handle) => call(CHANNELS.reopen, handle),
    drafts: {
      list: () => call(CHANNELS.listDrafts),
      elsewhere: () => [],
      keep: (draft) => call(CHANNELS.keepDraft, draft),
      take: (id) => call(CHANNELS.takeDraft, id),
      drop: (id) => call(CHANNELS.dropDraft, id),
    },
    setDocument: (title, unsaved) => void call(CHANNELS.setDocument, title, unsaved),
    listen(onCommand, onFile) {
      ipc.on(CHANNELS.command, (_, command: Command) => onCommand(command));
      ipc.on(CHANNELS.file, (_, file: FileData) => onFile(file));
      void call(CHANNELS.ready);
    },
  };
}
