// The installers cannot be built here, so their settings are read and checked by electron-builder's own code.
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
