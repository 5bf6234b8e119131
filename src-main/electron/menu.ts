import type { MenuItemConstructorOptions } from 'electron';
import { COMMANDS, keysOf, type Command } from '../../src-core/host/host';

export function menuTemplate(platform: string, send: (command: Command) => void): MenuItemConstructorOptions[] {
  // An item has one accelerator, so a second key gets a hidden item, whose accelerator still works.
  const items = (...commands: Command[]): MenuItemConstructorOptions[] =>
    commands.flatMap((command) =>
      keysOf(command).map((key, i) => ({
        label: COMMANDS[command].label,
        accelerator: `CmdOrCtrl+${key}`,
        visible: i === 0,
        click: () => send(command),
      })),
    );
  const separator = { type: 'separator' } as const;
  const mac = platform === 'darwin';
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items('new', 'open'),
        separator,
        ...items('save', 'save-as'),
        separator,
        ...items('export-xlsx', 'export-pdf'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...items('undo', 'redo'),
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
    { role: 'help', submenu: items('help') },
  ];
}
