import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkoutWith } from '../support/checkout';
import { ROOT } from '../support/data';
import { folder } from '../support/files';

it('builds when it is called through a link', () => {
  const root = checkoutWith({
    'node_modules/electron-vite/bin/electron-vite.js': '',
    'node_modules/vite/bin/vite.js': '',
    'out/cli/quantail.js': '',
  });
  const link = join(folder(), 'link');
  symlinkSync(root, link, 'junction');
  execFileSync(process.execPath, [join(link, 'scripts/prepare.js'), '--if-stale']);
  expect(existsSync(join(root, 'out/.built'))).toBe(true);
});

it.skipIf(!existsSync(join(ROOT, '.git')))('is checked out byte for byte under the defaults of Git for Windows', () => {
  const git = (...args) => execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: ROOT });
  const files = ['.ci/run', 'README.md', 'test/fixtures/projects/version-1.quantail', 'assets/greek-motor.xlsx'];
  const copy = folder();
  git('checkout-index', `--prefix=${copy}/`, ...files);
  expect(files.filter((file) => !readFileSync(join(copy, file)).equals(git('show', `:${file}`)))).toEqual([]);
});
