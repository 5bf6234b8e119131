import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { Draft, DraftNote } from '../../src-core/host/host';
import { writeAtomically } from '../files/disk';

/** An id names a file, so nothing but a UUID will do. */
export const DRAFT_ID = z.uuid();
export const DRAFT = z.strictObject({
  id: DRAFT_ID,
  name: z.string(),
  time: z.number(),
  lastEdit: z.string().optional(),
  text: z.string(),
}) satisfies z.ZodType<Draft>;

/** The desktop app's drafts, a file each. There is one window, so any draft but the page's own is abandoned. */
export class Drafts {
  /** Work runs in order, so that a slow write cannot bring back a draft that was dropped. */
  private queue: Promise<unknown> = Promise.resolve();
  private current?: string;
  private closed = false;

  constructor(private readonly folder: string) {}

  async list(): Promise<DraftNote[]> {
    const names = await this.inTurn(() => readdir(this.folder).catch(() => []));
    const drafts = await Promise.all(names.map((name) => this.take(basename(name, '.json'))));
    return drafts.filter((draft) => draft !== undefined).map(({ text, ...note }) => note);
  }

  take(id: string): Promise<Draft | undefined> {
    return this.inTurn(() => readFile(this.pathOf(id), 'utf8'))
      .then((text) => DRAFT.parse(JSON.parse(text)))
      .catch(() => undefined);
  }

  async keep(draft: Draft): Promise<void> {
    if (this.closed) return;
    this.current = draft.id;
    await this.inTurn(async () => {
      await mkdir(this.folder, { recursive: true });
      await writeAtomically(this.pathOf(draft.id), JSON.stringify(draft));
    });
  }

  drop(id: string): Promise<void> {
    return this.inTurn(() => rm(this.pathOf(id), { force: true }));
  }

  /** The page has crashed: its draft now waits to be recovered, like any other. */
  abandon(): void {
    this.current = undefined;
  }

  /** The user has saved the open project or given it up. Only its draft goes. */
  async close(): Promise<void> {
    this.closed = true;
    if (this.current) await this.drop(this.current);
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }
}
