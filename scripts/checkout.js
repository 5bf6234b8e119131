// Installs and builds whatever is missing or out of date. It runs before any package is there, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..');
export const CLI = join(ROOT, 'out/cli/quantail.js');
const STAMP = join(ROOT, 'out/.built');
const SOURCES = [
  'src-core',
  'src-main',
  'src-renderer',
  'assets',
  'package.json',
  'scripts/declarations.js',
  'electron.vite.config.ts',
  'vite.cli.config.ts',
];

/** @param {string} command @param {string[]} args */
function run(command, args, shell = false) {
  // Standard output is left to the caller: `npm pack` and scripts read it.
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} path @returns {number} */
function newest(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  return Math.max(
    stats.mtimeMs,
    ...(stats.isDirectory() ? readdirSync(path).map((name) => newest(join(path, name))) : []),
  );
}

export const hasPackages = () => existsSync(join(ROOT, 'node_modules/vite'));

export function install() {
  if (hasPackages() && newest(join(ROOT, 'node_modules/.package-lock.json')) >= newest(join(ROOT, 'package-lock.json')))
    return;
  // An npm that runs this script passes its own flags down, such as --global or --dry-run.
  const here = ['--global=false', '--location=project', '--dry-run=false', '--include=dev', '--include=optional'];
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['ci', '--prefix=.', ...here, '--ignore-scripts', ...quietly], process.platform === 'win32');
}

export function build() {
  run(process.execPath, ['node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn']);
  run(process.execPath, [
    'node_modules/vite/bin/vite.js',
    'build',
    '--config',
    'vite.cli.config.ts',
    '--logLevel',
    'warn',
  ]);
  chmodSync(CLI, 0o755);
  writeFileSync(STAMP, '');
}

export function prepare() {
  install();
  if (SOURCES.some((source) => newest(join(ROOT, source)) > newest(STAMP))) build();
}
