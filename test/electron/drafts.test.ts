import { randomUUID } from 'node:crypto';
import { expect, it, vi } from 'vitest';
import { prevented, start } from '../support/electron';

const draftOf = (name) => ({ id: randomUUID(), name, time: 1, lastEdit: 'An edit', text: `The text of ${name}` });
const namesIn = async ({ host }) => (await host.drafts.list()).map(({ name }) => name).sort();

async function closeWithoutSaving({ host, dialog, window }) {
  host.setDocument('Close', true);
  dialog.showMessageBoxSync.mockReturnValue(1);
  prevented(window, 'close');
  await vi.waitFor(() => expect(window.destroy).toHaveBeenCalled());
}

it('keeps the work of one crash through the next', async () => {
  const [first, motor] = [await start(), draftOf('Motor')];
  await first.host.drafts.keep(motor);
  await (await start({ userData: first.userData })).host.drafts.keep(draftOf('Fire'));
  const third = await start({ userData: first.userData });
  expect([await namesIn(third), await third.host.drafts.take(motor.id)]).toEqual([['Fire', 'Motor'], motor]);
  await third.host.drafts.drop(motor.id);
  expect([await namesIn(third), await third.host.drafts.take(motor.id)]).toEqual([['Fire'], undefined]);
});

it("gives up only the open project's draft on Don't save, and for good", async () => {
  const [shell, open] = [await start(), draftOf('Open')];
  await shell.host.drafts.keep(draftOf('Earlier'));
  await shell.host.drafts.keep(open);
  await closeWithoutSaving(shell);
  await shell.host.drafts.keep(open);
  expect(await namesIn(shell)).toEqual(['Earlier']);
});

it('keeps the draft of a page that crashes while it saves, and lets its window close', async () => {
  const shell = await start();
  await shell.host.drafts.keep(draftOf('Motor'));
  shell.host.setDocument('Motor', true);
  shell.dialog.showMessageBoxSync.mockReturnValue(0);
  prevented(shell.window, 'close');
  shell.contents.emit('render-process-gone', {}, { reason: 'killed' });
  expect([prevented(shell.window, 'close'), await namesIn(shell)]).toEqual([false, ['Motor']]);
});

it('refuses an id that is a path', async () => {
  await expect((await start()).host.drafts.drop('../recent')).rejects.toThrow('malformed');
});
