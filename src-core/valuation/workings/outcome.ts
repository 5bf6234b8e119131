import { attempt, InputError } from '../../common/problems';

/** A figure, or why the data give none. */
export type Outcome<T> = T | { error: string };

export function outcomeOf<T extends object>(work: () => T): Outcome<T> {
  const value = attempt(work);
  return value instanceof InputError ? { error: value.message } : value;
}
