import type { MenuItemConstructorOptions } from 'electron';
import { COMMANDS, type Command } from '../../src-core/host/host';

export function menuTemplate(platform: string, send: (command: Command) => void): MenuItemConstructorOptions[] {
  const item = (command: Command): MenuItemConstructorOptions => ({
    label: COMMANDS[command].label,
    accelerator: `CmdOrCtrl+${COMMANDS[command].key}`,
    click: () => send(command),
  });
  const separator = { type: 'separator' } as const;
  const mac = platform === 'darwin';
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('new'),
        item('open'),
        separator,
        item('save'),
        item('save-as'),
        separator,
        item('export-xlsx'),
        item('export-pdf'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('undo'),
        item('redo'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { role: 'help', submenu: [item('help')] },
  ];
}
