import { addressOf, type AppServer } from './server';

export interface Found {
  address: string;
  /** True if another Quantail already serves there, and this one has not started. */
  shared: boolean;
  /** True if it is not the first port. */
  moved: boolean;
}

/**
 * A browser keeps drafts and recent projects by address. So the same ports are tried in the same order every time,
 * and a second start joins the first instead of moving on.
 */
export async function steadyAddress(server: AppServer, ports: readonly number[]): Promise<Found> {
  for (const port of ports) {
    const moved = port !== ports[0];
    const address = await server.listen(port).catch(() => undefined);
    if (address) return { address, shared: false, moved };
    if (await server.hasTwinAt(port)) return { address: addressOf(port), shared: true, moved };
  }
  return { address: await server.listen(0), shared: false, moved: true };
}
