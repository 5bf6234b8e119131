import { proxy } from 'comlink';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { FileData } from '../../src-core/host/host';
import { mergeFindings, type Findings } from '../../src-core/import/triangles/found';
import type { ReadOptions } from '../../src-core/import/options';
import { repeats } from '../../src-core/import/lines/overlaps';
import { chosenLines, numbered, propose, type Choice, type ImportedLine } from '../../src-core/import/lines/proposal';
import { describeSource } from '../../src-core/triangle/triangle';
import { importWorker } from '../workers';
import type { FileChoices } from '../workers/import.worker';
import { useMessages } from './messages';

export type Incoming = FileData | { name: string; text: string };

export interface OpenFile {
  incoming: Incoming;
  sheets: (string | undefined)[];
  choices: FileChoices;
  findings: Findings;
}

/** The files being imported and what the user has decided about them. */
export const useImporter = defineStore('importer', () => {
  const messages = useMessages();
  const files = shallowRef<OpenFile[]>([]);
  const changes = ref<Record<string, Partial<Choice>>>({});
  /** True if the triangles are to follow the project's own, not join them. */
  const rolling = ref(false);
  /** The files that the present worker has read. Cancel ends the worker, and the next one reads them again. */
  const loaded = new Map<string, (string | undefined)[]>();

  const findings = computed(() => mergeFindings(files.value.map((file) => file.findings)));
  const proposed = computed(() => {
    const again = repeats(findings.value.found.filter(({ region }) => !region.endsWith('(chosen)')));
    return propose(findings.value).map((choice): Choice => {
      const twin = choice.use ? again.get(choice.id) : undefined;
      return twin
        ? { ...choice, use: false, reason: `the same amounts as ${describeSource({ ...twin.source, file: '' })}` }
        : choice.id.includes('(chosen)')
          ? { ...choice, use: true, reason: undefined }
          : choice;
    });
  });
  const choices = computed(() => proposed.value.map((choice) => ({ ...choice, ...changes.value[choice.id] })));

  function stop(): void {
    importWorker.stop();
    loaded.clear();
  }

  async function load(incoming: Incoming): Promise<(string | undefined)[]> {
    const sheets = loaded.get(incoming.name) ?? (await importWorker.call((api) => api.open(incoming)));
    loaded.set(incoming.name, sheets);
    return sheets;
  }

  async function read(incoming: Incoming, fileChoices: FileChoices): Promise<OpenFile | undefined> {
    // A snapshot is read with the other files, which a new worker does not yet hold.
    for (const other of files.value) await load(other.incoming);
    return messages.track(`Reading ${incoming.name}`, stop, async (progress) => ({
      incoming,
      choices: fileChoices,
      sheets: await load(incoming),
      findings: await importWorker.call((api) => api.find(incoming.name, fileChoices, proxy(progress))),
    }));
  }

  async function add(all: readonly Incoming[]): Promise<void> {
    for (const one of all) {
      const name = numbered([...files.value.map(({ incoming }) => incoming.name), one.name]).at(-1) ?? one.name;
      loaded.delete(name);
      const file = await read({ ...one, name }, { overrides: {}, marked: [] });
      if (file) files.value = [...files.value, file];
    }
    // Each snapshot was read before the later ones of its series were there.
    if (findings.value.found.some(({ guesses }) => guesses.some(({ topic }) => topic === 'Stacked')))
      for (const { incoming } of files.value) await reread(incoming.name, (same) => same);
  }

  async function reread(name: string, change: (choices: FileChoices) => FileChoices): Promise<void> {
    const old = files.value.find(({ incoming }) => incoming.name === name);
    const file = old && (await read(old.incoming, change(old.choices)));
    if (file) files.value = files.value.map((one) => (one.incoming === file.incoming ? file : one));
  }

  function close(): void {
    stop();
    [files.value, changes.value, rolling.value] = [[], {}, false];
  }

  return {
    files,
    findings,
    choices,
    add,
    load,
    /** The lines of a file taken as proposed, with no preview. */
    async asProposed(incoming: Incoming): Promise<ImportedLine[]> {
      loaded.delete(incoming.name);
      const file = await read(incoming, { overrides: {}, marked: [] });
      return file ? chosenLines(file.findings, propose(file.findings)) : [];
    },
    close,
    choose: (id: string, change: Partial<Choice>) => (changes.value[id] = { ...changes.value[id], ...change }),
    override: (file: string, region: string, options: ReadOptions) =>
      reread(file, (old) => ({
        ...old,
        overrides: { ...old.overrides, [region]: { ...old.overrides[region], ...options } },
      })),
    mark: (file: string, options: ReadOptions) =>
      reread(file, (old) => ({
        ...old,
        marked: [
          ...old.marked.filter(({ sheet, range }) => sheet !== options.sheet || range !== options.range),
          options,
        ],
      })),
    lines: () => chosenLines(findings.value, choices.value),
    rolling,
  };
});
