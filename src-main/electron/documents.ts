import { mkdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src-core/common/problems';
import { isProjectName, type FileData, type FileName, type RecentProject } from '../../src-core/host/host';
import { readInput, writeAtomically } from '../files/disk';

const MOST_RECENT = 8;

/** The files of the desktop app. The page can name only a project that the user has chosen through the system. */
export class Documents {
  private readonly granted = new Set<string>();

  /** `folder` is the app's own; `firstFolder` is where dialogs open until a file has been chosen. */
  constructor(
    private readonly folder: string,
    private readonly firstFolder: string,
  ) {}

  async read(path: string): Promise<FileData> {
    const bytes = await readInput(path);
    return { ...(await this.remember(path)), bytes };
  }

  async write(path: string, bytes: Uint8Array): Promise<FileName> {
    await writeAtomically(path, bytes);
    return this.remember(path);
  }

  async pathOf(handle: string): Promise<string> {
    if (this.granted.has(handle) || (await this.recentPaths()).includes(handle)) return handle;
    throw new InputError('unknown-file', 'That file was not opened in Quantail. Choose it with Open or Save as.');
  }

  async recent(): Promise<RecentProject[]> {
    return (await this.recentPaths()).map((path) => ({ name: basename(path), handle: path, place: dirname(path) }));
  }

  /** Where a dialog should open. Electron would always start in Downloads. */
  lastFolder(): Promise<string> {
    return readFile(join(this.folder, 'last-folder.txt'), 'utf8')
      .then(async (path) => ((await stat(path)).isDirectory() ? path : this.firstFolder))
      .catch(() => this.firstFolder);
  }

  private async store(name: string, text: string): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await writeAtomically(join(this.folder, name), text);
  }

  private recentPaths(): Promise<string[]> {
    return readFile(join(this.folder, 'recent.json'), 'utf8')
      .then((text) => z.array(z.string()).parse(JSON.parse(text)))
      .catch(() => []);
  }

  private async remember(path: string): Promise<FileName> {
    // These records are conveniences: failing to keep one must not fail the open or the save.
    await this.store('last-folder.txt', dirname(path)).catch(() => undefined);
    if (!isProjectName(path)) return { name: basename(path) };
    this.granted.add(path);
    const paths = [...new Set([path, ...(await this.recentPaths())])].slice(0, MOST_RECENT);
    await this.store('recent.json', JSON.stringify(paths)).catch(() => undefined);
    return { name: basename(path), handle: path };
  }
}
