import { attempt, InputError } from '../../common/problems';
import type { Block } from '../model';

/** The blocks, or a notice of why there are none. */
export function guarded(title: string, blocks: () => Block[]): Block[] {
  const outcome = attempt(blocks);
  return outcome instanceof InputError
    ? [{ kind: 'notices', items: [{ severe: true, about: title, message: `There is no result: ${outcome.message}.` }] }]
    : outcome;
}
