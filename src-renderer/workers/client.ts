import { wrap, type Remote } from 'comlink';

export class Cancelled extends Error {}

/** A worker that can be stopped in mid-calculation. The next call starts a fresh one. */
export class WorkerClient<Api> {
  private live?: { worker: Worker; api: Remote<Api> };
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly create: () => Worker) {}

  start(): Remote<Api> {
    if (!this.live) {
      const worker = this.create();
      worker.onerror = ({ message }) =>
        this.stop(new Error(`The calculation stopped: ${message || 'its worker could not run'}.`));
      this.live = { worker, api: wrap<Api>(worker) };
    }
    return this.live.api;
  }

  call<T>(work: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      work(this.start())
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(reason: Error = new Cancelled()): void {
    this.live?.worker.terminate();
    this.live = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}
