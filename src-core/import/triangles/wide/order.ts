import type { Entry } from '../../grid/numbers';
import { hasAmount } from '../draft';

/** True if origins that have no dates stand newest first: they start in the first place, and grow longer. */
export function isNewestFirst(origins: readonly Entry[][]): boolean {
  // Where 0 fills the future, only the other amounts show an origin's length.
  const isZeroFilled = origins.every((line) => typeof line.at(-1) === 'number');
  const isKnown = isZeroFilled ? hasAmount : (entry: Entry): boolean => typeof entry === 'number';
  const ends = origins.map((line) => line.findLastIndex(isKnown)).filter((end) => end >= 0);
  const steps = ends.slice(1).map((end, i) => Math.sign(end - ends[i]));
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  return rises >= 2 && rises > 2 * falls && origins.filter((line) => isKnown(line[0])).length > origins.length / 2;
}
