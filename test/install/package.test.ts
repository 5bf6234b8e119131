// Installs the committed source as a user would. It needs the registry and minutes, so it runs only on request:
// QUANTAIL_INSTALL=tarball,git
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/data';
import { folder, quantail, SAMPLE } from '../support/files';
import { expectExampleToWork } from '../support/library';

const PATIENCE = 900_000;
const wanted = (process.env.QUANTAIL_INSTALL ?? '').split(',');
/** Without what `npm test` passes down, which would point npm back at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package_|lifecycle_|config_\w*prefix)|NODE_ENV$)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  tarball(clone) {
    run(clone, 'npm', 'pack');
    return [
      join(
        clone,
        readdirSync(clone).find((name) => name.endsWith('.tgz')),
      ),
    ];
  },
  git: (clone) => ['--allow-git=all', `git+${pathToFileURL(clone)}`],
};

/** Each installs into an empty folder, and gives the path of the command. */
const PLACES = {
  globally(home, source) {
    run(home, 'npm', 'install', '--global', '--prefix', home, ...source);
    return join(home, 'bin/quantail');
  },
  locally(home, source) {
    writeFileSync(join(home, 'package.json'), '{ "private": true, "type": "module" }');
    run(home, 'npm', 'install', ...source);
    return join(home, 'node_modules/.bin/quantail');
  },
};

for (const [name, sourceOf] of Object.entries(SOURCES)) {
  describe.skipIf(!wanted.includes(name))(`from a fresh clone, by ${name}`, () => {
    let source;
    beforeAll(() => {
      const clone = folder();
      run(ROOT, 'git', 'clone', '--quiet', '.', clone);
      source = sourceOf(clone);
    }, PATIENCE);

    describe.each(Object.keys(PLACES))('installed %s', (place) => {
      let home;
      let command;
      beforeAll(() => {
        home = folder();
        command = PLACES[place](home, source);
      }, PATIENCE);

      it("gives the checkout's reserves, and writes both reports", () => {
        const args = ['reserve', SAMPLE, '--method', 'chain-ladder', '--json'];
        for (const report of ['report.xlsx', 'report.pdf'])
          expect(JSON.parse(run(home, command, ...args, '--out', report))).toEqual(quantail(...args).json);
        expect(readdirSync(home)).toEqual(expect.arrayContaining(['report.xlsx', 'report.pdf']));
      });

      it("runs the manual's library example, which type-checks", () => {
        const script = place === 'locally' ? home : folder();
        if (place === 'globally') {
          const linking = { cwd: script, env: { ...env, npm_config_prefix: home }, stdio: 'pipe' };
          execFileSync('npm', ['link', '--ignore-scripts', 'quantail'], linking);
        }
        expectExampleToWork(script);
      });

      it('serves the app', async () => {
        const server = spawn(command, ['serve', '--port', '0'], { cwd: home, env });
        onTestFinished(() => server.kill());
        const [address] = /http\S+/.exec(await once(server.stdout, 'data'));
        const [, script] = /<script [^>]*src="([^"]+)"/.exec(await (await fetch(address)).text());
        expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
      });
    });
  });
}
