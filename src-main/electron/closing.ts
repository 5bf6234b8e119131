import type * as Electron from 'electron';
import type { Command } from '../../src-core/host/host';
import type { Drafts } from './drafts';

/** Asks before unsaved work is closed. After Save, the window closes once the page reports that all is saved. */
export function guardClosing(
  window: Electron.BrowserWindow,
  dialog: Electron.Dialog,
  drafts: Drafts,
  send: (command: Command) => void,
): { setUnsaved(unsaved: boolean): void } {
  let unsaved = false;
  let closeWhenSaved = false;
  const closeClean = (): void => void drafts.close().finally(() => window.destroy());
  window.on('close', (event) => {
    if (!unsaved) return;
    event.preventDefault();
    const answer = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Save your changes before closing?',
      buttons: ['Save', "Don't save", 'Cancel'],
      defaultId: 0,
      cancelId: 2,
      noLink: true,
    });
    closeWhenSaved = answer === 0;
    if (answer === 0) send('save');
    if (answer === 1) closeClean();
  });
  return {
    setUnsaved(now) {
      // A report that work is still unsaved means that the save failed or was cancelled.
      if (closeWhenSaved && !now) closeClean();
      [unsaved, closeWhenSaved] = [now, false];
    },
  };
}
