import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { InputError, messageOf } from '../../../src-core/common/problems';
import { isProjectName, type FileData } from '../../../src-core/host/host';
import { readInput } from '../../files/disk';
import { steadyAddress } from '../../server/address';
import { AppServer } from '../../server/server';
import { numberIn } from '../arguments';

const PORTS = [47_110, 47_111, 47_112, 47_113];

export function serveCommand(): Command {
  return new Command('serve')
    .description('the app in a browser, on 127.0.0.1 only')
    .argument('[project]', 'a .quantail file to open')
    .option(
      '--port <n>',
      `0 takes any free port (default: ${PORTS[0]}, else the next that is free)`,
      numberIn({ name: 'The port', least: 0, most: 65_535, whole: true }),
    )
    .action(async (path: string | undefined, { port }: { port?: number }) => {
      const root = fileURLToPath(new URL(/* @vite-ignore */ '../renderer', import.meta.url));
      const server = new AppServer(root, path === undefined ? undefined : await projectAt(path));
      const { address, shared, moved } =
        port === undefined
          ? await steadyAddress(server, PORTS)
          : { address: await listenAt(server, port), shared: false, moved: false };
      if (moved)
        process.stderr.write(
          `warning: Port ${PORTS[0]} is in use. Your browser keeps unsaved work and recent projects by address, so those of port ${PORTS[0]} will show again when Quantail is back there.\n`,
        );
      process.stdout.write(`Quantail is at ${address} (${shared ? 'it was already running' : 'Ctrl+C stops it'})\n`);
    });
}

async function projectAt(path: string): Promise<FileData> {
  if (!isProjectName(path))
    throw new InputError('cannot-read', `${path} is not a .quantail project. Open other files from inside the app.`);
  return { name: basename(path), bytes: await readInput(path) };
}

function listenAt(server: AppServer, port: number): Promise<string> {
  return server.listen(port).catch((error: unknown) => {
    throw new InputError(
      'cannot-listen',
      `Port ${port} cannot be used (${messageOf(error)}). Choose another with --port.`,
    );
  });
}
