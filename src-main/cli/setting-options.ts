import type { Option } from 'commander';
import type { Setting } from '../../src-core/common/setting';
import { entriesOf, mapValues, type Group } from '../../src-core/common/setting-group';
import { choice, listOf, numberIn, oneOf, option, usable, wordOrNumber } from './arguments';

/** Reads a setting's value from the text of an argument. */
export function parserOf<T>({ item, options, limit, parse: own }: Setting<T>): (text: string) => T {
  if (own) return (text) => usable(() => own(text));
  const words = Object.keys(options ?? {});
  const parse = item
    ? listOf(parserOf(item))
    : !limit
      ? oneOf(words)
      : options
        ? wordOrNumber(words, limit)
        : numberIn(limit);
  return parse as (text: string) => T;
}

/** The option of a setting. Commander is given no default, so that a flag which is absent overrides nothing. */
export function settingOption(setting: Setting, flag = setting.flag ?? ''): Option {
  const { help = setting.label, options, limit, item } = setting;
  if (!flag.includes('<')) return option(flag, help);
  const words = Object.keys(item?.options ?? options ?? {}).join(', ');
  const usual = setting.default ?? setting.empty;
  const ending = usual === undefined ? '' : ` (default: ${String(usual)})`;
  if (options && !limit) return choice(flag, help + ending, Object.keys(options));
  return option(flag, `${help}${words && `: ${words}`}${options ? ' or a value' : ''}${ending}`, parserOf(setting));
}

/** The options of those of a group's settings that have a flag, under their topics. */
export function settingOptions(group: Group): Option[] {
  return entriesOf(group).flatMap(([setting]) =>
    setting.flag ? settingOption(setting).helpGroup(`${setting.topic ?? 'Options'}:`) : [],
  );
}

/** The values, with those that the flags give in their place. */
export function withFlags<Values>(group: Group, values: Values, flags: object): Values {
  return mapValues(group, values, (setting, value) => {
    if (!setting.flag) return value;
    const own = settingOption(setting);
    const given = (flags as Record<string, unknown>)[own.attributeName()];
    // Commander reports true for a --no- flag that is absent.
    return given === undefined || (own.negate && given) ? value : given;
  });
}
