import { contextBridge, ipcRenderer } from 'electron';
import { desktopHost } from './bridge';

contextBridge.exposeInMainWorld('quantailHost', desktopHost(ipcRenderer));
