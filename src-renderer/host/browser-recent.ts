import { get, update } from 'idb-keyval';

const KEY = 'recent';
const MOST_RECENT = 8;

/** The file itself where the browser can go back to it, and otherwise a copy. */
export type Recent = { name: string; id: string; onDisk: FileSystemFileHandle } | { name: string; bytes: Uint8Array };

/** Files of one name in two folders are two entries. A copy has no folder, so its name is all that tells it. */
export const idOf = (entry: Recent): string => ('id' in entry ? entry.id : entry.name);

export function recentProjects(): Promise<Recent[]> {
  return get<Recent[]>(KEY).then(
    (entries) => entries ?? [],
    () => [],
  );
}

/** The list is a convenience: failing to keep it must not fail the open or the save. */
export function rememberProject(entry: Recent): Promise<void> {
  const others = (old: Recent[]): Recent[] => old.filter((other) => ![idOf(entry), entry.name].includes(idOf(other)));
  return update<Recent[]>(KEY, (old = []) => [entry, ...others(old)].slice(0, MOST_RECENT)).catch(() => undefined);
}

export async function rememberFile(onDisk: FileSystemFileHandle): Promise<void> {
  const files = (await recentProjects()).filter((entry) => 'onDisk' in entry);
  const same = await Promise.all(files.map((entry) => entry.onDisk.isSameEntry(onDisk).catch(() => false)));
  return rememberProject({ name: onDisk.name, id: files.find((_, i) => same[i])?.id ?? crypto.randomUUID(), onDisk });
}
