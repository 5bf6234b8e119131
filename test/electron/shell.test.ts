import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { CHANNELS } from '../../src-main/electron/channels';
import { PAGE } from '../../src-main/electron/shell';
import { prevented, start } from '../support/electron';
import { tempFile } from '../support/files';

describe('the shell', () => {
  it('isolates the page, and lets it go nowhere and ask for nothing', async () => {
    const { app, BrowserWindow, contents, session, protocol } = await start();
    expect(BrowserWindow.mock.calls[0][0].webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledBefore(app.whenReady);
    expect([
      prevented(contents, 'will-navigate'),
      prevented(contents, 'will-attach-webview'),
      contents.setWindowOpenHandler.mock.calls[0][0](),
    ]).toEqual([true, true, { action: 'deny' }]);
    expect(session.defaultSession.setPermissionCheckHandler.mock.calls[0][0](contents, 'media')).toBe(false);
  });

  it('serves the built page alone, under the content policy', async () => {
    const serve = (await start()).protocol.handle.mock.calls[0][1];
    const replies = await Promise.all(
      [PAGE, `${PAGE}..%2fcli%2fquantail.js`, 'app://other/'].map((url) => serve({ url })),
    );
    expect(replies.map(({ status }) => status)).toEqual([200, 404, 404]);
    expect(replies[0].headers.get('content-security-policy')).toContain("script-src 'self'");
  });

  it('refuses calls from another frame, malformed calls, and paths that the user did not choose', async () => {
    const { handlers, invoke, host } = await start();
    const path = tempFile('secret.quantail', 'kept');
    expect(await handlers.get(CHANNELS.recent)({ senderFrame: { url: PAGE } })).toHaveProperty('error');
    expect(await invoke(CHANNELS.save, { name: 'run.exe', bytes: new Uint8Array() })).toEqual({
      error: 'The request was malformed.',
    });
    await expect(host.reopen(path)).rejects.toThrow('not opened in Quantail');
    await expect(host.save({ name: 'a.quantail', bytes: new Uint8Array(), handle: path })).rejects.toThrow(
      'not opened in Quantail',
    );
    expect(readFileSync(path, 'utf8')).toBe('kept');
  });

  it('saves through a dialog once, then in place, and remembers the file', async () => {
    const { host, dialog } = await start();
    const filePath = tempFile('close.quantail');
    dialog.showSaveDialog
      .mockResolvedValueOnce({ canceled: true, filePath: '' })
      .mockResolvedValueOnce({ canceled: false, filePath });
    const file = { name: 'close.quantail', bytes: Uint8Array.of(1) };
    expect(await host.save(file)).toBeUndefined();
    await host.save({ ...(await host.save(file)), bytes: Uint8Array.of(2) });
    expect([[...readFileSync(filePath)], await host.recent()]).toEqual([
      [2],
      [{ name: 'close.quantail', handle: filePath, place: dirname(filePath) }],
    ]);
  });

  it('asks before closing unsaved work, and closes only once it is saved', async () => {
    const { host, window, dialog } = await start();
    const onCommand = vi.fn();
    host.listen(onCommand, vi.fn());
    expect(prevented(window, 'close')).toBe(false);
    const note = { id: randomUUID(), name: 'Close', time: 1 };
    await host.drafts.keep({ ...note, text: 'work' });
    host.setDocument('Close', true);
    dialog.showMessageBoxSync.mockReturnValueOnce(2).mockReturnValue(0);
    expect([prevented(window, 'close'), onCommand.mock.calls]).toEqual([true, []]);
    prevented(window, 'close');
    host.setDocument('Close', true);
    expect([onCommand.mock.calls, window.destroy.mock.calls, await host.drafts.list()]).toEqual([
      [['save']],
      [],
      [note],
    ]);
    prevented(window, 'close');
    host.setDocument('Close', false);
    await vi.waitFor(() => expect(window.destroy).toHaveBeenCalled());
    expect(await host.drafts.list()).toEqual([]);
  });

  it('hands the page the projects that it is started with, also by a second instance', async () => {
    const { host, app } = await start({ argv: ['quantail', tempFile('one.quantail', '1')] });
    const opened = [];
    host.listen(vi.fn(), ({ name }) => opened.push(name));
    await vi.waitFor(() => expect(opened).toEqual(['one.quantail']));
    app.emit('second-instance', {}, ['quantail', tempFile('two.quantail', '2')], '/');
    await vi.waitFor(() => expect(opened).toEqual(['one.quantail', 'two.quantail']));
    const second = await start({ first: false });
    expect([second.app.quit.mock.calls.length, second.BrowserWindow.mock.calls.length]).toEqual([1, 0]);
  });

  it('sends menu choices to the page', async () => {
    const { host, Menu } = await start();
    const onCommand = vi.fn();
    host.listen(onCommand, vi.fn());
    Menu.setApplicationMenu.mock.calls[0][0][0].submenu
      .find(({ accelerator }) => accelerator === 'CmdOrCtrl+O')
      .click();
    expect(onCommand).toHaveBeenCalledWith('open');
  });
});
