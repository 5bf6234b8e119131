import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { steadyAddress } from '../../src-main/server/address';
import { AppServer } from '../../src-main/server/server';
import { ROOT } from '../support/data';
import { quantail, SAMPLE } from '../support/files';

const PROJECT = { name: 'Ζημιές 2025.quantail', bytes: Uint8Array.of(1, 2) };
const portOf = (address) => Number(new URL(address).port);

function newServer(project) {
  const server = new AppServer(join(ROOT, 'out/renderer'), project);
  onTestFinished(() => server.close());
  return server;
}

async function otherProgram() {
  const server = createServer((_, response) => response.end('Another program'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return server.address().port;
}

it('joins a Quantail that is already running, so that the address stays the same', async () => {
  const address = await newServer().listen(0);
  expect(await steadyAddress(newServer(), [portOf(address)])).toEqual({ address, shared: true, moved: false });
});

it('moves past another program to the same address every time', async () => {
  const [taken, address] = [await otherProgram(), await newServer().listen(0)];
  expect(await steadyAddress(newServer(), [taken, portOf(address)])).toEqual({ address, shared: true, moved: true });
  expect(await steadyAddress(newServer(), [taken])).toMatchObject({ shared: false, moved: true });
});

it('hands a project out once, and only for its key', async () => {
  const running = await newServer().listen(0);
  const { address } = await steadyAddress(newServer(PROJECT), [portOf(running)]);
  const get = (key) => fetch(new URL(`/project/${key}`, address));
  const key = new URL(address).hash.slice(1);
  const [guess, first, second] = [await get('0'.repeat(32)), await get(key), await get(key)];
  expect([guess.status, second.status]).toEqual([404, 404]);
  expect({
    name: decodeURIComponent(first.headers.get('quantail-name')),
    bytes: new Uint8Array(await first.arrayBuffer()),
  }).toEqual(PROJECT);
});

it.each([
  ['absent.quantail', 'there is no such file'],
  [SAMPLE, 'is not a .quantail project'],
])('refuses to serve %s', (path, cause) =>
  expect(quantail('serve', path, '--port', '0')).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) }),
);
