import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/data';
import { CLI, folder } from '../support/files';

const PREFIX = 'npm run -s quantail -- ';
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({
    page,
    // The backtests of the reference data have tests of their own.
    commands: readFileSync(join(ROOT, page), 'utf8')
      .split('\n')
      .filter((line) => line.startsWith(PREFIX) && !line.includes('QUANTAIL_REFERENCE')),
  }))
  .filter(({ commands }) => commands.length);

it.each(pages)('the commands of $page run', ({ commands }) => {
  const cwd = folder();
  cpSync(join(ROOT, 'assets'), join(cwd, 'assets'), { recursive: true });
  for (const command of commands) {
    const args = command
      .slice(PREFIX.length)
      .match(/"[^"]*"|\S+/g)
      .map((word) => word.replaceAll('"', ''));
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
    expect(status, `${command}\n${stderr}`).toBe(0);
    expect(stdout).toMatch(/\d/);
    expect(stdout + stderr).not.toMatch(/NaN|Infinity|undefined/);
  }
});
