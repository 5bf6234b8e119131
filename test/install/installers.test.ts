// The installers cannot be built here, so their settings are read and checked by electron-builder's own code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { expect, it } from 'vitest';
import { ROOT } from '../support/data';

it('builds a Windows installer for one user, and a portable program under another name', async () => {
  const config = await getConfig(ROOT, null, null);
  await validateConfiguration(config, { isEnabled: false });
  expect([config.win.target, config.nsis]).toMatchObject([
    ['nsis', 'portable'],
    { perMachine: false, selectPerMachineByDefault: false },
  ]);
  expect(config.portable.artifactName).toContain('portable');
});

// Electron and electron-builder read `main` alone, and Node reads `exports` in its place.
it('starts the shell from `main`, which the installers hold', async () => {
  const { main } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(readFileSync(join(ROOT, main), 'utf8')).toMatch(/from ['"]electron['"]/);
  expect((await getConfig(ROOT, null, null)).files.flatMap(({ filter }) => filter)).toContain(
    main.replace('index.js', '**'),
  );
});
