// `npm start` with Electron's real installer and downloader, against a mirror and a proxy that the test sets up.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkoutWith } from '../support/checkout';
import { ROOT } from '../support/data';
import { folder } from '../support/files';

const EXECUTABLE = { os: 3, attrs: 0o100755 << 16 };
const RUNTIME = zipSync({ version: strToU8('45.0.0'), electron: [strToU8('#!/bin/sh\necho window "$2"'), EXECUTABLE] });

async function listening(answer) {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), answer(response)));
  server.on('connect', (request, socket) => {
    requests.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, host: `127.0.0.1:${server.address().port}` };
}

/** Gives a function that runs Node in a checkout whose `quantail` only repeats its arguments. */
function checkoutUsing(mirror) {
  const root = checkoutWith({
    'node_modules/electron/package.json': '{ "version": "45.0.0" }',
    'node_modules/electron/install.js': readFileSync(join(ROOT, 'node_modules/electron/install.js')),
    'node_modules/electron/checksums.json': JSON.stringify({
      [`electron-v45.0.0-linux-${process.arch}.zip`]: createHash('sha256').update(RUNTIME).digest('hex'),
    }),
    'out/cli/quantail.js': 'console.log(...process.argv.slice(2))',
    'out/.built': '',
  });
  for (const scope of ['node_modules/@electron', 'node_modules/@electron-internal'])
    symlinkSync(realpathSync(join(ROOT, scope)), join(root, scope));
  const base = { DISPLAY: ':0', INIT_CWD: '/closes', ELECTRON_MIRROR: mirror, electron_config_cache: folder() };
  return (args, env) => promisify(execFile)(process.execPath, args, { cwd: root, env: { ...base, ...env } });
}
const START = 'scripts/start.js';

describe.skipIf(process.platform !== 'linux')('npm start', () => {
  it('shows the download, opens the window on a project, and downloads only once', async () => {
    const mirror = await listening((response) => response.end(RUNTIME));
    const node = checkoutUsing(`http://${mirror.host}/`);
    expect(await node([START, '2025.quantail'])).toEqual({
      stdout: 'window /closes/2025.quantail\n',
      stderr: expect.stringMatching(/Downloading Electron 45.*100%/s),
    });
    expect([(await node([START])).stderr, mirror.requests.length]).toEqual(['', 1]);
  });

  it('gives the cause of a failure, remembers it, and tries again when asked', async () => {
    const mirror = await listening((response) => response.writeHead(404).end());
    const node = checkoutUsing(`http://${mirror.host}/`);
    expect(await node([START, '2025.quantail'])).toEqual({
      stdout: 'serve /closes/2025.quantail\n',
      stderr: expect.stringContaining('could not be downloaded (Response code 404'),
    });
    expect((await node([START])).stderr).toMatch(/last time \(Response code 404.*--desktop/s);
    expect(mirror.requests).toHaveLength(1);
    expect((await node([START, '--desktop'])).stdout).toBe('serve\n');
    expect(mirror.requests).toHaveLength(2);
  });

  it.each(['HTTPS_PROXY', 'npm_config_https_proxy'])('tries again through the proxy in %s', async (variable) => {
    const [mirror, proxy] = [await listening(() => undefined), await listening(() => undefined)];
    const node = checkoutUsing(`https://${mirror.host}/`);
    await node([START]);
    const { stderr } = await node([START], { [variable]: `http://me:secret@${proxy.host}` });
    expect(proxy.requests).toEqual([mirror.host]);
    expect(stderr).toMatch(/through your proxy.*could not be downloaded \(.*403/s);
    expect(stderr).not.toContain('secret');
  });

  it('gives up on a server that never answers', async () => {
    const node = checkoutUsing(`http://${(await listening(() => undefined)).host}/`);
    const script = `import('./scripts/runtime.js').then((m) => m.electronRuntime({ patience: 100 })).then(console.log)`;
    expect((await node(['-e', script])).stdout).toContain('nothing came for 0.1 seconds');
  });
});
