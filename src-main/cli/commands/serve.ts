import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { InputError, messageOf } from '../../../src-core/common/problems';
import { staticReply } from '../../files/static';
import { numberIn } from '../arguments';

/** A browser keeps recovery copies by address, so the same port is tried first every time. */
const USUAL_PORT = 47_110;

export function serveCommand(): Command {
  return new Command('serve')
    .description('the app in a browser, on 127.0.0.1 only')
    .option(
      '--port <n>',
      `0 takes any free port (default: ${USUAL_PORT}, else any)`,
      numberIn({ name: 'The port', least: 0, most: 65_535, whole: true }),
    )
    .action(async ({ port }: { port?: number }) => {
      const root = fileURLToPath(new URL(/* @vite-ignore */ '../renderer', import.meta.url));
      const server = await listen(root, port ?? USUAL_PORT).catch((error: unknown) => {
        if (port === undefined) return listen(root, 0);
        throw new InputError(
          'cannot-listen',
          `Port ${port} cannot be used (${messageOf(error)}). Choose another with --port.`,
        );
      });
      process.stdout.write(
        `Quantail is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)\n`,
      );
    });
}

async function listen(root: string, port: number): Promise<Server> {
  const { createServer } = await import('node:http');
  const server = createServer((request, response) => {
    // Any other name means that a web page has pointed its own domain at this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')) response.writeHead(403).end();
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else
      void staticReply(root, (request.url ?? '/').split('?')[0]).then(({ status, headers, body }) =>
        response.writeHead(status, headers).end(body),
      );
  });
  return new Promise((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', () => resolve(server)),
  );
}
