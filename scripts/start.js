// `npm start`: the desktop window where there can be one, and otherwise the same app in a browser.
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { CLI, prepare, ROOT } from './checkout.js';
import { electronRuntime } from './runtime.js';

const given = process.argv.slice(2);
/** npm runs this in the checkout, but a path is meant from where the user stands. */
const args = given
  .filter((arg) => arg !== '--browser' && arg !== '--desktop')
  .map((arg) => (/\.quantail$/i.test(arg) ? resolve(process.env.INIT_CWD ?? '', arg) : arg));
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
/** Electron that fails this soon never showed a window. */
const START_UP_MS = 10_000;

/** @param {string} reason */
function serve(reason, advice = '') {
  console.error(`${reason}, so Quantail runs in your browser.${advice}`);
  const server = spawn(process.execPath, [CLI, 'serve', ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  server.stdout.once('data', (/** @type {Buffer} */ line) => {
    const [address] = /http:\S+/.exec(line.toString()) ?? [];
    const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open';
    // The address is printed as well, so a missing opener does no harm.
    if (address && hasDisplay && process.stdout.isTTY)
      spawn(opener, [address], { stdio: 'ignore' }).on('error', () => undefined);
  });
  server.stdout.pipe(process.stdout);
  server.on('close', (status) => process.exit(status ?? 0));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill());
}

async function openWindow() {
  const runtime = await electronRuntime({ retry: given.includes('--desktop') });
  if ('cause' in runtime)
    return serve(
      `Electron's runtime could not be downloaded${runtime.remembered ? ' last time' : ''} (${runtime.cause})`,
      '\nTo try again, run `npm start -- --desktop`. Behind a proxy, set HTTPS_PROXY first.',
    );
  const started = Date.now();
  const { status, signal } = spawnSync(runtime.program, [ROOT, ...args], { stdio: 'inherit' });
  if (status !== 0 && signal !== 'SIGINT' && Date.now() - started < START_UP_MS)
    return serve('Electron could not open its window');
  process.exit(status ?? 0);
}

prepare();
if (given.includes('--browser')) serve('You asked for --browser');
else if (!hasDisplay) serve('There is no display');
else await openWindow();
