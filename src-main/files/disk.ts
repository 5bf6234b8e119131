import { randomBytes } from 'node:crypto';
import { access, constants, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError, messageOf } from '../../src-core/common/problems';
import { checkSize } from '../../src-core/import/limits';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk allows no file so large',
};

/** The milliseconds to wait before each new try at a rename: about five seconds in all. */
const RETRY_PAUSES = [20, 50, 100, 200, 400, 800, 1600, 1600];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';
const causeOf = (error: unknown): string => CAUSES[codeOf(error)] ?? messageOf(error);

/** Virus scanners and indexers on Windows hold a new file open for a moment, and it cannot be renamed until they let go. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (const milliseconds of RETRY_PAUSES) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error))) throw error;
      await pause(milliseconds);
    }
  }
  return rename(from, to);
}

/** Refuses a file past the size limit before reading it. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    checkSize('fileBytes', (await stat(path)).size, path);
    return await readFile(path);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError('cannot-read', `${path} cannot be read: ${causeOf(error)}.`);
  }
}

/** Writes beside the target, flushes, and renames, so that a crash or a full disk leaves the last good file whole. */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`);
  try {
    const existing = await stat(target).catch(() => undefined);
    // A rename would replace a file that its owner has made read-only.
    if (existing) await access(target, constants.W_OK);
    const file = await open(temporary, 'wx', existing?.mode);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new InputError(
      'cannot-write',
      `${path} was not saved: ${causeOf(error)}. Any earlier file of that name is unchanged.`,
    );
  }
}
