// Electron is replaced by a stand-in with the documented shape of each call that the shell makes.
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { vi } from 'vitest';
import { desktopHost } from '../../src-main/electron/bridge';
import { PAGE, startShell } from '../../src-main/electron/shell';
import { ROOT } from './data';
import { folder } from './files';

const emitter = (methods, rest = {}) =>
  Object.assign(new EventEmitter(), Object.fromEntries(methods.map((name) => [name, vi.fn()])), rest);
export const prevented = (source, name, ...args) => {
  const event = { preventDefault: vi.fn() };
  source.emit(name, event, ...args);
  return event.preventDefault.mock.calls.length > 0;
};

export async function start({
  argv = ['quantail'],
  first = true,
  userData = folder(),
  arrange = () => undefined,
} = {}) {
  const [handlers, toPage, documents] = [new Map(), new EventEmitter(), folder()];
  const contents = emitter(['setWindowOpenHandler'], {
    mainFrame: { url: PAGE },
    send: (channel, value) => toPage.emit(channel, {}, value),
  });
  const window = emitter(
    ['loadURL', 'show', 'setTitle', 'destroy', 'focus', 'restore', 'isMinimized', 'reload', 'isDestroyed'],
    {
      webContents: contents,
    },
  );
  const app = emitter(['quit', 'exit', 'enableSandbox', 'whenReady'], {
    requestSingleInstanceLock: () => first,
    getPath: (name) => ({ userData, documents })[name],
  });
  const electron = {
    app,
    BrowserWindow: vi.fn(function () {
      app.emit('web-contents-created', {}, contents);
      return window;
    }),
    dialog: emitter(['showOpenDialog', 'showSaveDialog', 'showMessageBoxSync', 'showErrorBox']),
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    nativeTheme: { shouldUseDarkColors: false },
    protocol: emitter(['registerSchemesAsPrivileged', 'handle']),
    session: { defaultSession: emitter(['setPermissionRequestHandler', 'setPermissionCheckHandler']) },
  };
  arrange({ ...electron, window });
  await startShell(electron, { renderer: join(ROOT, 'out/renderer'), preload: 'preload.cjs', argv, platform: 'linux' });
  const invoke = (channel, ...args) => handlers.get(channel)({ senderFrame: contents.mainFrame }, ...args);
  return {
    ...electron,
    userData,
    window,
    contents,
    handlers,
    invoke,
    host: desktopHost({ invoke, on: (channel, listener) => toPage.on(channel, listener) }),
  };
}
