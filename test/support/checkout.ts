import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './data';
import { folder } from './files';

/** A checkout that holds the real scripts, looks installed, and has only the given files besides. */
export function checkoutWith(files) {
  const root = folder();
  for (const name of ['scripts', 'package.json']) cpSync(join(ROOT, name), join(root, name), { recursive: true });
  const installed = { 'node_modules/.package-lock.json': '{}', 'node_modules/vite/package.json': '{}' };
  for (const [name, content] of Object.entries({ ...installed, ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}
