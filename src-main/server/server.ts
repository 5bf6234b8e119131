import { randomBytes } from 'node:crypto';
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { HANDOVER, type FileData } from '../../src-core/host/host';
import { staticReply, type StaticReply } from '../files/static';

/** Hands out the built app in `root`, and at most one project. It stores nothing. */
export class AppServer {
  private server?: Server;
  /** Other users of the machine can reach the port, so the project goes out once, to whoever has this key. */
  private readonly key = randomBytes(16).toString('hex');

  constructor(
    private readonly root: string,
    private project?: FileData,
  ) {}

  /** Gives the address to open. Port 0 takes any that is free. */
  async listen(port: number): Promise<string> {
    const { createServer } = await import('node:http');
    const server = createServer((request, response) => {
      void this.reply(request).then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
    });
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
    this.server = server;
    return `${addressOf((server.address() as AddressInfo).port)}${this.project ? `#${this.key}` : ''}`;
  }

  /** True if what holds the port would do as well as this server. The page names its scripts by their hashes. */
  async hasTwinAt(port: number): Promise<boolean> {
    if (this.project) return false;
    try {
      const theirs = await fetch(addressOf(port), { redirect: 'error', signal: AbortSignal.timeout(2000) });
      return Buffer.from(await theirs.arrayBuffer()).equals(Buffer.from((await staticReply(this.root, '/')).body));
    } catch {
      return false;
    }
  }

  close(): void {
    this.server?.close().closeAllConnections();
  }

  private async reply({ headers, method, url = '/' }: IncomingMessage): Promise<StaticReply> {
    // Any other name means that a web page has pointed its own domain at this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) return { status: 403, headers: {}, body: '' };
    if (method !== 'GET' && method !== 'HEAD') return { status: 405, headers: { Allow: 'GET, HEAD' }, body: '' };
    const { project } = this;
    if (!project || method !== 'GET' || url !== HANDOVER.path + this.key)
      return staticReply(this.root, url.split('?')[0]);
    this.project = undefined;
    return {
      status: 200,
      headers: {
        'Content-Type': 'application/octet-stream',
        'Cache-Control': 'no-store',
        [HANDOVER.nameHeader]: encodeURIComponent(project.name),
      },
      body: new Uint8Array(project.bytes),
    };
  }
}

export const addressOf = (port: number): string => `http://127.0.0.1:${port}/`;
