import { execFileSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkoutWith } from '../support/checkout';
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
