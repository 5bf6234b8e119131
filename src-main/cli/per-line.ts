import type { Option } from 'commander';
import type { PerLine } from '../../src-core/common/per-line';
import type { Setting } from '../../src-core/common/setting';
import { listOf, option } from './arguments';
import { parserOf, settingOption } from './setting-options';

export const PER_LINE = 'For all lines, as a list with one value for each, or as LINE=VALUE';

export const perLine = <T>(parse: (text: string) => T): ((text: string) => PerLine<T>) =>
  listOf((text) => {
    const at = text.lastIndexOf('=');
    return at < 0
      ? { value: parse(text) }
      : { line: text.slice(0, at).trim(), value: parse(text.slice(at + 1).trim()) };
  });

export function perLineOption<T>(setting: Setting<T>, parse = parserOf(setting)): Option {
  const { flags, description, argChoices } = settingOption(setting);
  return option(
    flags,
    description.replace(/ \(default: .*/, '') + (argChoices ? `: ${argChoices.join(', ')}` : ''),
    perLine(parse),
  );
}
