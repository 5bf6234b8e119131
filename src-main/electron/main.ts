import { join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session } from 'electron';
import { startShell } from './shell';

void startShell(
  { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session },
  {
    renderer: join(import.meta.dirname, '../renderer'),
    preload: join(import.meta.dirname, '../preload/index.cjs'),
    argv: process.argv,
    platform: process.platform,
  },
);
