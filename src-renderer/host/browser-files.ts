import { messageOf } from '../../src-core/common/problems';
import { HANDOVER, isProjectName, type FileData, type FileName, type Host } from '../../src-core/host/host';
import { checkSize } from '../../src-core/import/limits';
import { pickToOpen, pickToSave } from './browser-pickers';
import { idOf, recentProjects, rememberFile, rememberProject } from './browser-recent';

/** The projects that this tab can save in place, by handle, each with its time when it was last read or written. */
const inPlace = new Map<string, { onDisk: FileSystemFileHandle; modified: number }>();

async function grant(onDisk: FileSystemFileHandle, { lastModified }: File): Promise<Required<FileName>> {
  const handle = crypto.randomUUID();
  inPlace.set(handle, { onDisk, modified: lastModified });
  await rememberFile(onDisk);
  return { name: onDisk.name, handle };
}

/** A file that was picked or dropped. One past the limit is refused before it is read. */
export async function readBrowserFile(source: File | FileSystemFileHandle): Promise<FileData> {
  const file = source instanceof File ? source : await source.getFile();
  checkSize('fileBytes', file.size, file.name);
  const data = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  if (!isProjectName(file.name)) return data;
  if (!(source instanceof File)) return { ...data, ...(await grant(source, file)) };
  await rememberProject(data);
  return data;
}

/** The project that `quantail serve` was started with, if the address has its key. */
export async function handedOver(): Promise<FileData | undefined> {
  const key = /^#([\da-f]{32})$/.exec(location.hash)?.[1];
  if (!key) return undefined;
  history.replaceState(null, '', location.pathname);
  const reply = await fetch(HANDOVER.path + key);
  if (!reply.ok) throw new Error('This address opens its project only once. Choose the project with Open.');
  const name = decodeURIComponent(reply.headers.get(HANDOVER.nameHeader) ?? '');
  return readBrowserFile(new File([await reply.blob()], name));
}

/** The browser writes beside the file and swaps on closing, so a failure leaves the last good file whole. */
async function write(onDisk: FileSystemFileHandle, bytes: Uint8Array, modified?: number): Promise<FileName> {
  try {
    if (modified !== undefined && (await onDisk.getFile()).lastModified !== modified)
      throw new Error('Another tab or program has changed it since it was opened.');
    const stream = await onDisk.createWritable();
    await stream.write(bytes as Uint8Array<ArrayBuffer>);
    await stream.close();
  } catch (error) {
    throw new Error(`${onDisk.name} was not saved. ${messageOf(error)} Use Save as to keep your work.`, {
      cause: error,
    });
  }
  return grant(onDisk, await onDisk.getFile());
}

async function download({ name, bytes }: FileData): Promise<FileName> {
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  if (isProjectName(name)) await rememberProject({ name, bytes });
  return { name };
}

export const browserFiles: Pick<Host, 'open' | 'save' | 'recent' | 'reopen'> = {
  async open(kind) {
    return Promise.all((await pickToOpen(kind)).map(readBrowserFile));
  },
  async save(file) {
    const known = inPlace.get(file.handle ?? '');
    if (known) return write(known.onDisk, file.bytes, known.modified);
    // A picker must follow a click closely, and a report can take longer than that to write.
    const target = isProjectName(file.name) ? await pickToSave(file.name) : 'unavailable';
    if (target === 'cancelled') return undefined;
    return target === 'unavailable' ? download(file) : write(target, file.bytes);
  },
  async recent() {
    return (await recentProjects()).map((entry) => ({
      name: entry.name,
      handle: idOf(entry),
      place: 'onDisk' in entry ? 'The file on your disk' : 'A copy, as last opened or saved in this browser',
    }));
  },
  async reopen(handle) {
    const known = inPlace.get(handle);
    if (known) return readBrowserFile(known.onDisk);
    const entry = (await recentProjects()).find((one) => idOf(one) === handle);
    if (!entry) throw new Error('The browser no longer lists that project. Choose it with Open.');
    if ('bytes' in entry) return entry;
    try {
      await entry.onDisk.requestPermission({ mode: 'read' });
      return await readBrowserFile(entry.onDisk);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      const cause = error.name === 'NotFoundError' ? 'it has been moved or deleted' : 'the browser may not read it';
      throw new Error(`${entry.name} cannot be opened: ${cause}. Choose it with Open.`, { cause: error });
    }
  },
};
