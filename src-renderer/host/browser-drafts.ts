import { createStore, del, entries, get, promisifyRequest } from 'idb-keyval';
import type { Draft, DraftStore } from '../../src-core/host/host';

const PREFIX = 'draft:';
/** Version 0.1 kept its one draft under this key, as bare text. */
const OLD_KEY = 'draft';
/** A tab that is being reloaded lets go of its lock a moment after the new page starts. */
const LOCK_WAIT_MS = 500;
const SIGNPOST = 'quantail-drafts-at-';
const SIGNPOST_SECONDS = 400 * 86_400;

type Release = () => void;

/** The lock on a draft, which the browser frees when its tab goes, however it goes. Undefined if another tab has it. */
async function lock(id: string): Promise<Release | undefined> {
  const ask = (options: LockOptions): Promise<Release | undefined> =>
    new Promise((resolve) => {
      navigator.locks
        .request(PREFIX + id, options, (granted) => (granted ? new Promise<void>(resolve) : resolve(undefined)))
        .catch(() => resolve(undefined));
    });
  return (await ask({ ifAvailable: true })) ?? ask({ signal: AbortSignal.timeout(LOCK_WAIT_MS) });
}

/** Storage is kept by port but cookies are not, so a cookie can tell a page on another port that there is work here. */
function signpost(hasDrafts: boolean): void {
  document.cookie = `${SIGNPOST}${location.port}=1; SameSite=Strict; Max-Age=${hasDrafts ? SIGNPOST_SECONDS : 0}`;
}

/** Drafts in the browser's storage, which all tabs share. A tab holds a lock on each draft that is its own. */
export function browserDrafts(): DraftStore {
  const store = createStore('keyval-store', 'keyval');
  const owned = new Map<string, Promise<Release | undefined>>();

  async function own(id: string): Promise<Release> {
    if (!owned.has(id)) owned.set(id, lock(id));
    const release = await owned.get(id);
    if (release) return release;
    owned.delete(id);
    throw new Error('That work is now open in another tab.');
  }

  async function isAbandoned({ id }: Draft): Promise<boolean> {
    if (owned.has(id)) return true;
    const release = await lock(id);
    release?.();
    return release !== undefined;
  }

  async function stored(): Promise<Draft[]> {
    const drafts = (await entries<string, Draft>(store)).filter(([key]) => key.startsWith(PREFIX));
    signpost(drafts.length > 0);
    return drafts.map(([, draft]) => draft);
  }

  function put(draft: Draft): Promise<void> {
    signpost(true);
    return store('readwrite', (drafts) => {
      drafts.put(draft, PREFIX + draft.id);
      // Without this the write waits for the page to acknowledge it, which a page that is closing never does.
      drafts.transaction.commit();
      return promisifyRequest(drafts.transaction);
    });
  }

  async function adoptOldDraft(): Promise<void> {
    const text = await get<string>(OLD_KEY, store);
    if (text === undefined) return;
    await put({ id: OLD_KEY, name: 'Untitled', time: Date.now(), text });
    await del(OLD_KEY, store);
  }

  return {
    async list() {
      await adoptOldDraft();
      const drafts = await stored();
      const abandoned = await Promise.all(drafts.map(isAbandoned));
      return drafts.filter((_, i) => abandoned[i]).map(({ text, ...note }) => note);
    },
    elsewhere: () =>
      [...document.cookie.matchAll(new RegExp(`${SIGNPOST}(\\d+)=`, 'g'))]
        .map(([, port]) => port)
        .filter((port) => port !== location.port),
    async keep(draft) {
      await Promise.all([own(draft.id), put(draft)]);
    },
    async take(id) {
      await own(id);
      return get<Draft>(PREFIX + id, store);
    },
    async drop(id) {
      const release = await own(id);
      await del(PREFIX + id, store);
      owned.delete(id);
      release();
      await stored();
    },
  };
}
