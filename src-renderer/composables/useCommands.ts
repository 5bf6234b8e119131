import type { Command } from '../../src-core/host/host';
import type { ReportFormat } from '../../src-core/report/write';
import { useActions } from '../stores/actions';
import { useDocument } from '../stores/document';
import { useNavigation } from '../stores/navigation';
import { useProjectFile } from '../stores/project-file';
import { useTyping } from '../stores/typing';

export const isInTextField = (): boolean =>
  document.activeElement?.matches('textarea, input:not([type=checkbox], [type=range])') ?? false;

/** What each command does, whether it comes from the menu, a key or the top bar. */
export function useCommands(): Record<Command, () => unknown> {
  const [actions, doc, file, navigation] = [useActions(), useDocument(), useProjectFile(), useNavigation()];
  const typing = useTyping();
  // The menu takes these keys from text fields too, so it must hand them back.
  const history = (command: 'undo' | 'redo') => () =>
    (isInTextField() && document.execCommand(command)) || doc[command]();
  const exportAs = (format: ReportFormat) => async () => (await typing.finish()) && actions.exportReport(format);
  return {
    new: () => file.startNew(),
    open: () => actions.open(),
    save: () => file.save(),
    'save-as': () => file.save(true),
    'export-pdf': exportAs('pdf'),
    'export-xlsx': exportAs('xlsx'),
    undo: history('undo'),
    redo: history('redo'),
    help: () => (navigation.dialog = 'help'),
  };
}
