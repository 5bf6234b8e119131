import { attempt, InputError } from '../../common/problems';
import { lineChange, marginChange } from '../../valuation/change';
import type { Results } from '../../valuation/run';
import { marginJson } from './margin';
import { reservesJson } from './reserves';

function changeJson(results: Results): object | undefined {
  const { previous, lines } = results.project;
  const outcome = (work: () => object): object => {
    const value = attempt(work);
    return value instanceof InputError ? { error: value.message } : value;
  };
  return previous
    ? {
        triangles: lines.map((_, line) => outcome(() => lineChange(results, previous, line))),
        riskMargin: outcome(() => marginChange(results, previous)),
      }
    : undefined;
}

export function closeJson(results: Results): object {
  return { ...reservesJson(results), margin: marginJson(results), change: changeJson(results) };
}
