import { periodName } from '../../triangle/calendar';
import type { Label } from './labels';
import { grainMentioned } from './vocabulary';

/** Corrects labels that each alone would pass for a month, from their neighbours and the words that name them. */
export function resolveSeries(labels: readonly Label[], caption = ''): Label[] {
  return numberedYears(labels) ?? splitYears(labels) ?? partsOfYears(labels, caption) ?? [...labels];
}

/** The numbered lines "2. 2009", "3. 2010". */
function numberedYears(labels: readonly Label[]): Label[] | undefined {
  const years = labels.map(({ text }) => Number(/^\d\d?[.)] +(\d{4})$/.exec(text)?.[1]));
  if (labels.length <= 2 || !years.every((year, i) => year === years[0] + i)) return undefined;
  return years.map((year) => ({ kind: 'period', text: String(year), at: 12 * year, span: 12 }));
}

/** 2009/10, 2010/11. */
function splitYears(labels: readonly Label[]): Label[] | undefined {
  const firstYear = ({ text }: Label): number | undefined => {
    const parts = /(\d{4}) ?[/–-] ?(\d{4}|\d\d)$/.exec(text);
    return parts && (+parts[1] + 1) % 100 === +parts[2] % 100 ? +parts[1] : undefined;
  };
  if (labels.length < 2 || !labels.every(firstYear)) return undefined;
  return labels.map((label) => ({ kind: 'period', text: label.text, at: 12 * (firstYear(label) ?? 0), span: 12 }));
}

/** Half-years or quarters written 2022-01, 2022-02: the count starts again each year, long before 12. */
function partsOfYears(labels: readonly Label[], caption: string): Label[] | undefined {
  // Excel turns 2022-02 into the first of February.
  const isMonth = (label: Label): boolean => label.kind === 'period' && (label.span === 1 || label.day === 1);
  if (labels.length < 2 || !labels.every(isMonth)) return undefined;
  const months = [...new Set(labels.map(({ at }) => at))].sort((a, b) => a - b);
  const most = Math.max(...months.map((at) => (at % 12) + 1));
  const named = grainMentioned(caption);
  const span = named === 3 || named === 6 ? named : most === 2 ? 6 : 3;
  const start = (at: number): number => at - (at % 12) + (at % 12) * span;
  if (most * span > 12) return undefined;
  const steps = months
    .slice(1)
    .map((at, i) => ({ runsOn: start(at) - start(months[i]) === span, turns: at - months[i] > 1 }));
  const runs = steps.filter(({ runsOn }) => runsOn);
  const restarts = runs.some(({ turns }) => turns) && named !== 1 && months.length > 2;
  if (runs.length < 0.75 * steps.length || !(restarts || named === span)) return undefined;
  return labels.map(({ at }) => ({ kind: 'period', at: start(at), span, text: periodName(start(at), span) }));
}
