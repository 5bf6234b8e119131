import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { start } from '../support/electron';
import { tempFile } from '../support/files';

describe('starting', () => {
  it('shows the window without waiting for an event that Wayland may never send', async () => {
    const { BrowserWindow } = await start();
    expect(BrowserWindow.mock.calls[0][0].show).not.toBe(false);
  });

  it("leaves the choice of the system's sandbox to the launcher", async () => {
    expect((await start()).app.enableSandbox).not.toHaveBeenCalled();
  });

  const failToLoad = ({ window }) => window.loadURL.mockRejectedValue(new Error('ERR_FAILED'));

  it.each([
    ['the page does not load', failToLoad],
    ['the app never gets ready', ({ app }) => app.whenReady.mockRejectedValue(new Error('ERR_FAILED'))],
  ])('says why and exits, which frees the lock, if %s', async (_, arrange) => {
    const { app, dialog } = await start({ arrange });
    expect(dialog.showErrorBox).toHaveBeenCalledWith('Quantail could not start', 'ERR_FAILED');
    expect(app.exit).toHaveBeenCalledWith(1);
  });

  it('fails a smoke test without a box that nobody would close', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementationOnce(() => undefined);
    const { app, dialog } = await start({ argv: ['quantail', '--smoke-test'], arrange: failToLoad });
    expect([app.exit.mock.calls, dialog.showErrorBox.mock.calls, printed.mock.calls.length]).toEqual([[[1]], [], 1]);
  });

  it('takes a window that is closed while it loads for no fault', async () => {
    const arrange = (electron) => (failToLoad(electron), electron.window.isDestroyed.mockReturnValue(true));
    expect((await start({ arrange })).dialog.showErrorBox).not.toHaveBeenCalled();
  });
});

it('opens each dialog in the last folder that was used, also after a restart', async () => {
  const path = tempFile('data.csv', '1');
  const first = await start();
  first.dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [path] });
  await first.host.open('data');
  expect(first.dialog.showOpenDialog.mock.calls[0][1].defaultPath).toBe(first.app.getPath('documents'));

  const { app, dialog, host } = await start({ userData: first.userData });
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  await host.save({ name: 'report.pdf', bytes: new Uint8Array() });
  rmSync(dirname(path), { recursive: true });
  await host.save({ name: 'report.pdf', bytes: new Uint8Array() });
  expect(dialog.showSaveDialog.mock.calls.map(([, { defaultPath }]) => defaultPath)).toEqual(
    [dirname(path), app.getPath('documents')].map((folder) => join(folder, 'report.pdf')),
  );
});

it.each(['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'])('redoes on %s', async (keys) => {
  const { host, Menu } = await start();
  const onCommand = vi.fn();
  host.listen(onCommand, vi.fn());
  const items = Menu.setApplicationMenu.mock.calls[0][0].flatMap(({ submenu }) => submenu);
  items.find(({ accelerator }) => accelerator === keys).click();
  expect(onCommand).toHaveBeenCalledWith('redo');
});
