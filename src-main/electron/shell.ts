import { join, resolve } from 'node:path';
import type * as Electron from 'electron';
import { messageOf } from '../../src-core/common/problems';
import { isProjectName, type Command } from '../../src-core/host/host';
import { staticReply } from '../files/static';
import { CHANNELS } from './channels';
import { guardClosing } from './closing';
import { Documents } from './documents';
import { Drafts } from './drafts';
import { registerIpc } from './ipc';
import { menuTemplate } from './menu';

/** Passed in, because importing `electron` outside its runtime starts a download. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'nativeTheme' | 'protocol' | 'session'
>;

export interface ShellOptions {
  renderer: string;
  preload: string;
  argv: string[];
  platform: string;
}

const SCHEME = 'app';
export const PAGE = `${SCHEME}://quantail/`;
/** The installers' smoke test asks only that the page starts and reaches the shell. */
const SMOKE_TEST = '--smoke-test';

/** Opens the one window, or says why not and exits: a process with no window would hold the lock against every later start. */
export async function startShell(electron: ElectronApi, options: ShellOptions): Promise<void> {
  try {
    await openWindow(electron, options);
  } catch (error) {
    if (options.argv.includes(SMOKE_TEST)) console.error(error);
    else electron.dialog.showErrorBox('Quantail could not start', messageOf(error));
    electron.app.exit(1);
  }
}

/** All analysis happens in the page. */
async function openWindow(electron: ElectronApi, { renderer, preload, argv, platform }: ShellOptions): Promise<void> {
  const { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  // This must come before the app is ready.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  const waiting = argv
    .slice(1)
    .filter(isProjectName)
    .map((path) => resolve(path));
  let openPath = (path: string): void => void waiting.push(path);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openPath(path);
  });
  app.on('second-instance', (_, args, folder) =>
    args.filter(isProjectName).forEach((path) => openPath(resolve(folder, path))),
  );
  app.on('window-all-closed', () => app.quit());
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });

  await app.whenReady();
  protocol.handle(SCHEME, async ({ url }) => {
    if (!url.startsWith(PAGE)) return new Response(null, { status: 404 });
    const { body, status, headers } = await staticReply(renderer, new URL(url).pathname);
    return new Response(body, { status, headers });
  });
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(allowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_, permission) => allowed(permission));

  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    // The window is shown at once, in the page's colour, because `ready-to-show` may never come on Wayland.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11161c' : '#f4f6f8',
    // `app.enableSandbox()` would add nothing, and would strip the --no-sandbox that an AppImage needs on Ubuntu 24.04.
    // The spell checker would fetch dictionaries from the network.
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const documents = new Documents(app.getPath('userData'), app.getPath('documents'));
  const drafts = new Drafts(join(app.getPath('userData'), 'drafts'));
  const send = (command: Command): void => window.webContents.send(CHANNELS.command, command);
  const closing = guardClosing(window, dialog, drafts, send);
  registerIpc({
    ipcMain,
    dialog,
    documents,
    drafts,
    window,
    page: PAGE,
    onDocument(title, unsaved) {
      window.setTitle(title);
      if (platform === 'darwin') window.setDocumentEdited(unsaved);
      closing.setUnsaved(unsaved);
    },
    onReady() {
      if (argv.includes(SMOKE_TEST)) return app.exit(0);
      openPath = (path) =>
        void documents.read(path).then(
          (file) => window.webContents.send(CHANNELS.file, file),
          (error: unknown) => dialog.showErrorBox('Quantail', messageOf(error)),
        );
      waiting.splice(0).forEach(openPath);
    },
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(platform, send)));
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // The page then offers the recovery copy.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    drafts.abandon();
    // No page is left to answer a request to save, which would keep the window from closing.
    closing.setUnsaved(false);
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  try {
    await window.loadURL(PAGE);
  } catch (error) {
    if (!window.isDestroyed()) throw error;
  }
}
