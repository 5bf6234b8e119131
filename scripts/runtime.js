// Fetches Electron's runtime, which is not in its npm package. Its own installer shows neither progress nor a cause.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './checkout.js';

const INSTALLER = join(ROOT, 'node_modules/electron/install.js');
const FAILURE = join(ROOT, 'node_modules/.cache/quantail/runtime-failure.txt');
const fromElectron = createRequire(INSTALLER);
const { env } = process;

/** @param {string} path */
const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** @returns {string | undefined} */
function installedProgram() {
  const name = textOf(join(dirname(INSTALLER), 'path.txt'));
  const program = join(env.ELECTRON_OVERRIDE_DIST_PATH ?? join(dirname(INSTALLER), 'dist'), name || 'electron');
  return existsSync(program) ? program : undefined;
}

/** Electron's downloader ignores a proxy unless it is told to use one, and never looks at npm's. */
function useProxy() {
  const proxy = ['https_proxy', 'HTTPS_PROXY', 'npm_config_https_proxy', 'http_proxy', 'HTTP_PROXY', 'npm_config_proxy']
    .map((name) => env[name])
    .find(Boolean);
  if (!proxy) return undefined;
  env.ELECTRON_GET_USE_PROXY = 'true';
  env.https_proxy = proxy;
  env.no_proxy ||= env.NO_PROXY || (env.npm_config_noproxy ?? '').replace(/\n+/g, ',');
  return proxy;
}

/** "fetch failed" says nothing: the reason is further down the chain. @param {unknown} error @returns {string} */
function causeOf(error) {
  if (!(error instanceof Error)) return String(error);
  return (error.cause && causeOf(error.cause)) || error.message || String(error.code ?? '');
}

/** Fills the cache that the installer reads. @param {string} version @param {number} patience */
async function download(version, patience) {
  // It reads the proxy settings as it loads.
  const { downloadArtifact } = await import(pathToFileURL(fromElectron.resolve('@electron/get')).href);
  const stop = new AbortController();
  const silence = setTimeout(() => stop.abort(new Error(`nothing came for ${patience / 1000} seconds`)), patience);
  let shown = 0;
  /** @param {{ transferred: number, percent: number }} progress */
  function getProgressCallback({ transferred, percent }) {
    silence.refresh();
    const step = Math.floor(percent * 10);
    if (step > shown) console.error(`  ${10 * step}%, ${Math.round(transferred / 1e6)} MB`);
    shown = step;
  }
  try {
    await downloadArtifact({
      version,
      artifactName: 'electron',
      cacheRoot: env.electron_config_cache,
      checksums: fromElectron('./checksums.json'),
      downloadOptions: { quiet: true, signal: stop.signal, getProgressCallback },
    });
  } finally {
    clearTimeout(silence);
  }
}

function unpack() {
  const { stderr } = spawnSync(process.execPath, [INSTALLER], { encoding: 'utf8' });
  const program = installedProgram();
  if (!program) throw new Error(/^\w*Error.*/m.exec(stderr)?.[0] ?? 'it could not be unpacked');
  return program;
}

/**
 * Electron's program, or why there is none. A failure is remembered, and not tried again until `retry` is set or
 * the proxy, the mirror or the version changes. `patience` is the milliseconds of silence that end a download.
 * @returns {Promise<{ program: string } | { cause: string, remembered: boolean }>}
 */
export async function electronRuntime({ retry = false, patience = 20_000 } = {}) {
  const installed = installedProgram();
  if (installed) return { program: installed };
  const { version } = fromElectron('./package.json');
  const proxy = useProxy();
  // A proxy's address may hold a password, so it is neither stored nor printed.
  const route = createHash('sha256')
    .update(JSON.stringify([version, proxy, env.no_proxy, env.ELECTRON_MIRROR, env.NODE_EXTRA_CA_CERTS]))
    .digest('hex');
  const [failedRoute, failedBecause] = textOf(FAILURE).split('\n');
  if (!retry && failedRoute === route) return { cause: failedBecause, remembered: true };

  console.error(`Downloading Electron ${version} for the desktop window${proxy ? ', through your proxy' : ''}:`);
  try {
    await download(version, patience);
    rmSync(FAILURE, { force: true });
    return { program: unpack() };
  } catch (error) {
    const cause = causeOf(error)
      .replace(/\s+/g, ' ')
      .replace(/\/\/[^/ ]*@/g, '//')
      .trim();
    mkdirSync(dirname(FAILURE), { recursive: true });
    writeFileSync(FAILURE, `${route}\n${cause}`);
    return { cause, remembered: false };
  }
}
