import { readdirSync, readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { writeAtomically } from '../../src-main/files/disk';
import { tempFile } from '../support/files';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));
beforeEach(() => void rename.mockReset());

const failure = (code) => Object.assign(new Error(code), { code });

it.each(['EPERM', 'EACCES', 'EBUSY'])('saves through a passing %s', async (code) => {
  const path = tempFile('close.quantail', 'old');
  rename.mockRejectedValueOnce(failure(code)).mockRejectedValueOnce(failure(code));
  await writeAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

it('gives up on a file that stays locked, and leaves it whole and alone', async () => {
  const path = tempFile('close.quantail', 'old');
  rename.mockRejectedValue(failure('EPERM'));
  await expect(writeAtomically(path, 'new')).rejects.toThrow('another program has it open');
  expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).toEqual(['old', ['close.quantail']]);
});

it('does not wait on a fault that will not pass', async () => {
  rename.mockRejectedValue(failure('EROFS'));
  await expect(writeAtomically(tempFile('close.quantail'), 'new')).rejects.toThrow('read-only');
  expect(rename).toHaveBeenCalledOnce();
});
