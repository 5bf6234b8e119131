import { list } from '../../src-core/common/words';
import { describeChoice } from '../../src-core/report/sections/selection';
import type { MethodId } from '../../src-core/reserving/methods';
import { choiceFor, DEFAULT_CHOICE, weightsOf, withChoice, type Choice } from '../../src-core/valuation/blends';
import { useDocument } from '../stores/document';

export interface Choices {
  of(origin: string): Choice;
  choose(origins: string[], choice: Choice): void;
  /** With `blending`, the method joins the origin's blend or leaves it, and the weights become equal. */
  pick(origin: string, id: MethodId, blending: boolean): void;
  /** The other methods share the rest as they did. */
  weigh(origin: string, id: MethodId, weight: number): void;
}

/** The edits of the selection of the line on screen. A new choice starts with no reason. */
export function useChoices(): Choices {
  const doc = useDocument();
  const of = (origin: string): Choice => choiceFor(doc.line.blends, origin);

  function choose(origins: string[], choice: Choice): void {
    if (origins.every((origin) => JSON.stringify(of(origin)) === JSON.stringify(choice))) return;
    doc.editLine(
      `Select ${describeChoice(choice)} for ${origins.length > 2 ? `${origins[0]} to ${origins.at(-1)}` : list(origins)}`,
      (line) => ({ ...line, blends: withChoice(line.blends, origins, choice) }),
      choice.reason || undefined,
    );
  }

  function pick(origin: string, id: MethodId, blending: boolean): void {
    const held = weightsOf(of(origin)).map(([one]) => one);
    const ids = !blending ? [id] : held.includes(id) ? held.filter((one) => one !== id) : [...held, id];
    if (ids.join() === held.join()) return;
    const weights = Object.fromEntries(ids.map((one) => [one, 1 / ids.length]));
    choose([origin], ids.length ? { weights, reason: '' } : DEFAULT_CHOICE);
  }

  function weigh(origin: string, id: MethodId, weight: number): void {
    const held = weightsOf(of(origin));
    const rest = 1 - (held.find(([one]) => one === id)?.[1] ?? 0);
    const weights = held.map(([one, old]) => [one, one === id ? weight : (old * (1 - weight)) / rest] as const);
    choose([origin], {
      weights: Object.fromEntries(weights.filter(([, share]) => share > 0)),
      reason: of(origin).reason,
    });
  }

  return { of, choose, pick, weigh };
}
