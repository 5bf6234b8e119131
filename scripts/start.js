// `npm start`: the desktop window where there can be one, and otherwise the same app in a browser.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CLI, prepare, ROOT } from './checkout.js';

const args = process.argv.slice(2);
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
/** Electron that fails this soon never showed a window. */
const START_UP_MS = 10_000;

function hasRuntime() {
  const marker = join(ROOT, 'node_modules/electron/path.txt');
  if (!existsSync(marker))
    spawnSync(process.execPath, [join(ROOT, 'node_modules/electron/install.js')], {
      stdio: 'ignore',
      timeout: 300_000,
    });
  return existsSync(marker);
}

/** @param {string} reason */
function serve(reason) {
  console.error(`${reason}, so Quantail runs in your browser.`);
  const server = spawn(process.execPath, [CLI, 'serve', ...args.filter((arg) => arg !== '--browser')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  server.stdout.once('data', (/** @type {Buffer} */ line) => {
    const [address] = /http:\S+/.exec(line.toString()) ?? [];
    const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open';
    // The address is printed as well, so a missing opener does no harm.
    if (address && hasDisplay && process.stdout.isTTY)
      spawn(opener, [address], { stdio: 'ignore' }).on('error', () => undefined);
  });
  server.stdout.pipe(process.stdout);
  server.on('exit', (status) => process.exit(status ?? 0));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill());
}

prepare();
if (args.includes('--browser')) serve('You asked for --browser');
else if (!hasDisplay) serve('There is no display');
else if (!hasRuntime()) serve("Electron's runtime could not be downloaded");
else {
  const started = Date.now();
  const { status, signal } = spawnSync(createRequire(import.meta.url)('electron'), [ROOT, ...args], {
    stdio: 'inherit',
  });
  if (status !== 0 && signal !== 'SIGINT' && Date.now() - started < START_UP_MS)
    serve('Electron could not open its window');
  else process.exit(status ?? 0);
}
