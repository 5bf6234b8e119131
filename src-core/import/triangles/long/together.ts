import { count } from '../../../common/words';
import { mean } from '../../../numerics/arrays';
import { figuresOn } from '../../../triangle/by-origin';
import { sumTriangles } from '../../../triangle/combine';
import type { Found } from '../found';

/** The segments of one group as one triangle. */
export function together(members: Found[], group: string, fallbackName: string): Found {
  const [first] = members;
  const name = group || fallbackName;
  const identity = { id: `${first.region}#${group}`, segment: group || undefined };
  if (members.length === 1) return { ...first, ...identity, triangle: { ...first.triangle, name } };
  const sum = sumTriangles(
    members.map(({ triangle }) => triangle),
    name,
  );
  return {
    ...first,
    ...identity,
    triangle: sum,
    figures: figuresOn(sum, ...members.map(({ triangle: { originStarts }, figures }) => ({ originStarts, figures }))),
    measure: members.every(({ measure }) => measure === first.measure) ? first.measure : undefined,
    formulas: mean(members.map(({ formulas }) => formulas)),
    currency: members.every(({ currency }) => currency === first.currency) ? first.currency : undefined,
    wording: {
      ...first.wording,
      banner: first.wording.banner.filter((text) => members.every(({ wording }) => wording.banner.includes(text))),
    },
    square: undefined,
    guesses: [
      ...first.guesses,
      { topic: 'Summed', value: count(members.length, 'segment'), reason: 'they share the groups that you chose' },
    ],
    questions: members.flatMap(({ questions }) => questions).slice(0, 1),
    warnings: [
      ...new Map(
        members.flatMap(({ warnings }) => warnings).map(({ code, message }) => [message, { code, message }]),
      ).values(),
    ],
  };
}
