/** Every IPC channel. The preload script exposes these calls and no others. */
export const CHANNELS = {
  open: 'quantail:open',
  save: 'quantail:save',
  recent: 'quantail:recent',
  reopen: 'quantail:reopen',
  listDrafts: 'quantail:list-drafts',
  keepDraft: 'quantail:keep-draft',
  takeDraft: 'quantail:take-draft',
  dropDraft: 'quantail:drop-draft',
  setDocument: 'quantail:set-document',
  ready: 'quantail:ready',
  command: 'quantail:command',
  file: 'quantail:file',
} as const;

/** A rejected `invoke` reaches the page with Electron's own words around it, so errors travel as values. */
export type Reply<T> = { value: T } | { error: string };
