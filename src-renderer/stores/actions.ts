import { proxy } from 'comlink';
import { defineStore } from 'pinia';
import sampleUrl from '../../assets/greek-motor.xlsx?url';
import templateUrl from '../../assets/import-template.xlsx?url';
import type { FileData } from '../../src-core/host/host';
import { delimitedText, type PlainCell } from '../../src-core/import/export';
import { PUBLISHED_SETUP } from '../../src-core/project/settings';
import { newLine } from '../../src-core/project/project';
import type { ReportFormat } from '../../src-core/report/write';
import { fileName, host } from '../host';
import { exportWorker } from '../workers';
import { useDocument } from './document';
import { useImporter } from './importer';
import { useMessages } from './messages';
import { useNavigation } from './navigation';
import { usePreferences } from './preferences';
import { useProjectFile } from './project-file';

const asset = async (url: string): Promise<Uint8Array> => new Uint8Array(await (await fetch(url)).arrayBuffer());

/** What the menu, the shortcuts and the buttons of several views all do. */
export const useActions = defineStore('actions', () => {
  const [doc, importer, messages, navigation, preferences] = [
    useDocument(),
    useImporter(),
    useMessages(),
    useNavigation(),
    usePreferences(),
  ];

  const file = useProjectFile();

  async function receive(files: readonly FileData[]): Promise<void> {
    const project = files.find(({ name }) => /\.quantail$/i.test(name));
    await (project ? file.open(project) : importer.add(files));
  }

  async function openSample(): Promise<void> {
    const lines = await importer.asProposed({ name: 'greek-motor.xlsx', bytes: await asset(sampleUrl) });
    if (lines.length === 0) return;
    const { settings } = doc;
    file.start({
      ...doc.project,
      lines: lines.map(newLine),
      settings: { ...settings, model: { ...settings.model, ...PUBLISHED_SETUP } },
    });
    navigation.page = 'reserves';
  }

  async function saveFile(stem: string, extension: string, bytes: Uint8Array | undefined): Promise<void> {
    const saved = bytes && (await host.save({ name: fileName(stem, extension), bytes }));
    if (saved) messages.tell(`Saved ${saved.name}`);
  }

  async function exportReport(format: ReportFormat): Promise<void> {
    if (doc.project.lines.length === 0) return;
    const write = (progress: (fraction: number) => void): Promise<Uint8Array> =>
      exportWorker.call((api) => api.report(doc.project, format, preferences.style, proxy(progress)));
    await saveFile(
      `${file.stem} report`,
      format,
      await messages.track('Writing the report', () => exportWorker.stop(), write),
    );
  }

  /** Puts cells on the clipboard as Excel expects them on this machine. */
  async function copyCells(grid: readonly (readonly PlainCell[])[]): Promise<void> {
    await navigator.clipboard.writeText(delimitedText(grid, '\t', preferences.decimalSign));
    messages.tell('Copied');
  }

  return {
    receive,
    open: async () => receive(await host.open('any')),
    openSample,
    saveFile,
    saveTemplate: async () => saveFile('Quantail import template', 'xlsx', await asset(templateUrl)),
    exportReport,
    copyCells,
  };
});
