import { FILE_KINDS, type FileKind } from '../../src-core/host/host';

interface PickerOptions {
  /** The browser starts in the folder that was last used under this name. */
  id: string;
  types: { description: string; accept: Record<string, string[]> }[];
}

// The parts of the File System Access API that TypeScript's DOM library lacks.
declare global {
  interface Window {
    showOpenFilePicker?(options: PickerOptions & { multiple: boolean }): Promise<FileSystemFileHandle[]>;
    showSaveFilePicker?(options: PickerOptions & { suggestedName: string }): Promise<FileSystemFileHandle>;
  }
  interface FileSystemHandle {
    requestPermission(options: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
  }
}

/** Chrome and Edge have them. Under automation they only ever report a cancel, so they are not used there. */
export const hasPickers = window.showSaveFilePicker !== undefined && !navigator.webdriver;

const extensionsOf = (kind: FileKind): string[] => FILE_KINDS[kind].extensions.map((extension) => `.${extension}`);
const optionsFor = (kind: FileKind): PickerOptions => ({
  id: 'quantail',
  // A type that the system knows would bring its own extensions along.
  types: [{ description: FILE_KINDS[kind].name, accept: { 'application/x-quantail': extensionsOf(kind) } }],
});

/** `unavailable` also covers a company policy that blocks the pickers. */
async function picked<T>(pick: () => Promise<T> | undefined): Promise<T | 'cancelled' | 'unavailable'> {
  try {
    return (hasPickers ? await pick() : undefined) ?? 'unavailable';
  } catch (error) {
    return error instanceof DOMException && error.name === 'AbortError' ? 'cancelled' : 'unavailable';
  }
}

/** Handles where the browser gives them, and plain files where it does not. */
export async function pickToOpen(kind: FileKind): Promise<(FileSystemFileHandle | File)[]> {
  const multiple = kind !== 'project';
  const handles = await picked(() => window.showOpenFilePicker?.({ ...optionsFor(kind), multiple }));
  if (handles !== 'unavailable') return handles === 'cancelled' ? [] : handles;
  const accept = extensionsOf(kind).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return [...(input.files ?? [])];
}

export function pickToSave(suggestedName: string): Promise<FileSystemFileHandle | 'cancelled' | 'unavailable'> {
  return picked(() => window.showSaveFilePicker?.({ ...optionsFor('project'), suggestedName }));
}
