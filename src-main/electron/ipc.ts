import { basename, extname, join } from 'node:path';
import type { BrowserWindow, Dialog, IpcMain } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../src-core/common/problems';
import { FILE_KINDS, type FileKind } from '../../src-core/host/host';
import { CHANNELS, type Reply } from './channels';
import type { Documents } from './documents';
import { DRAFT, DRAFT_ID, type Drafts } from './drafts';

export interface IpcContext {
  ipcMain: IpcMain;
  dialog: Dialog;
  documents: Documents;
  drafts: Drafts;
  window: BrowserWindow;
  /** The address of the app's own page. */
  page: string;
  onDocument(title: string, unsaved: boolean): void;
  onReady(): void;
}

const SAVED = z.strictObject({
  name: z.string().regex(/^.{1,200}\.(quantail|xlsx|pdf|csv|png|svg)$/),
  bytes: z.instanceof(Uint8Array),
  handle: z.string().optional(),
});

/** Answers the page's calls. Each must come from the app's own main frame, with arguments of the right shape. */
export function registerIpc(context: IpcContext): void {
  const { ipcMain, dialog, documents, drafts, window, page, onDocument, onReady } = context;
  const handle = <Args extends unknown[]>(
    channel: string,
    shape: z.ZodType<Args>,
    work: (...args: Args) => unknown,
  ): void =>
    ipcMain.handle(channel, async (event, ...args: unknown[]): Promise<Reply<unknown>> => {
      const frame = event.senderFrame;
      if (!frame || frame !== window.webContents.mainFrame || frame.url.split('#')[0] !== page)
        return { error: 'The request did not come from Quantail.' };
      const parsed = shape.safeParse(args);
      if (!parsed.success) return { error: 'The request was malformed.' };
      try {
        return { value: await work(...parsed.data) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    });
  const none = z.tuple([]);

  handle(CHANNELS.open, z.tuple([z.enum(Object.keys(FILE_KINDS) as FileKind[])]), async (kind) => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: await documents.lastFolder(),
      filters: [FILE_KINDS[kind], { name: 'All files', extensions: ['*'] }],
      properties: kind === 'project' ? ['openFile'] : ['openFile', 'multiSelections'],
    });
    return canceled ? [] : Promise.all(filePaths.map((path) => documents.read(path)));
  });
  handle(CHANNELS.save, z.tuple([SAVED]), async ({ name, bytes, handle: known }) => {
    if (known !== undefined) return documents.write(await documents.pathOf(known), bytes);
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(await documents.lastFolder(), basename(name)),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled || !filePath ? undefined : documents.write(filePath, bytes);
  });
  handle(CHANNELS.recent, none, () => documents.recent());
  handle(CHANNELS.reopen, z.tuple([z.string()]), async (known) => documents.read(await documents.pathOf(known)));
  handle(CHANNELS.listDrafts, none, () => drafts.list());
  handle(CHANNELS.keepDraft, z.tuple([DRAFT]), (draft) => drafts.keep(draft));
  handle(CHANNELS.takeDraft, z.tuple([DRAFT_ID]), (id) => drafts.take(id));
  handle(CHANNELS.dropDraft, z.tuple([DRAFT_ID]), (id) => drafts.drop(id));
  handle(CHANNELS.setDocument, z.tuple([z.string().max(1000), z.boolean()]), onDocument);
  handle(CHANNELS.ready, none, onReady);
}
