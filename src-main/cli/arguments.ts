import { InvalidArgumentError, Option } from 'commander';
import { monthOfIsoDate } from '../../src-core/common/dates';
import { checkLimit, type Limit } from '../../src-core/common/limits';
import { attempt, InputError } from '../../src-core/common/problems';

/** Turns the core's complaint about a value into bad usage. */
export function usable<T>(parse: () => T): T {
  const value = attempt(parse);
  if (value instanceof InputError) throw new InvalidArgumentError(value.message);
  return value;
}

export const numberIn =
  (limit: Limit) =>
  (text: string): number =>
    usable(() => checkLimit(text.trim() === '' ? NaN : Number(text), limit));

export const listOf =
  <T>(item: (text: string) => T) =>
  (text: string): T[] =>
    text.split(',').map((part) => item(part.trim()));

export const names = (text: string): string[] => listOf(String)(text).filter(Boolean);

export const oneOf =
  <T extends string>(allowed: readonly T[]) =>
  (text: string): T => {
    if (allowed.includes(text as T)) return text as T;
    throw new InvalidArgumentError(`Allowed choices are ${allowed.join(', ')}.`);
  };

export function date(text: string): string {
  if (monthOfIsoDate(text) === undefined) throw new InvalidArgumentError('Write a date as 2026-12-31.');
  return text;
}

export function option<T>(flags: string, description: string, parse?: (text: string) => T): Option {
  return parse ? new Option(flags, description).argParser(parse) : new Option(flags, description);
}

export function choice(flags: string, description: string, allowed: readonly string[]): Option {
  return new Option(flags, description).choices(allowed);
}

export function grouped(heading: string, options: Option[]): Option[] {
  return options.map((one) => one.helpGroup(`${heading}:`));
}

/** The entries that were given, so that spreading them overrides no default with undefined. */
export function given<T extends object>(values: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as ReturnType<
    typeof given<T>
  >;
}

export const wordOrNumber =
  <T extends string>(words: readonly T[], limit: Limit) =>
  (text: string): T | number =>
    /^[a-z]/i.test(text) ? oneOf(words)(text) : numberIn(limit)(text);

/** NAME=VALUE. */
export const pair =
  <K, V>(name: (text: string) => K, value: (text: string) => V) =>
  (text: string): [K, V] => {
    const at = text.indexOf('=');
    if (at < 1) throw new InvalidArgumentError('Write each item as NAME=VALUE.');
    return [name(text.slice(0, at).trim()), value(text.slice(at + 1).trim())];
  };
