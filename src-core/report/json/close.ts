import { attempt, InputError } from '../../common/problems';
import { lineChange, marginChange, type LineChange, type Movement } from '../../valuation/change';
import type { Part, Results } from '../../valuation/run';
import { marginJson, type MarginJson } from './margin';
import { reservesJson, type ReservesJson } from './reserves';

type OrError<T> = T | { error: string };

export interface CloseJson extends ReservesJson {
  margin: MarginJson;
  /** The analysis of change, by line and for the margin, in a project that was rolled forward. */
  change?: { triangles: OrError<LineChange>[]; riskMargin: OrError<Movement[]> };
}

/** What `closeJson` reads. */
export const CLOSE_PARTS: Part[] = ['reserves', 'figures', 'views', 'margin'];

function changeJson(results: Results): CloseJson['change'] {
  const { previous, lines } = results.project;
  const outcome = <T>(work: () => T): OrError<T> => {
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

export function closeJson(results: Results): CloseJson {
  return { ...reservesJson(results), margin: marginJson(results), change: changeJson(results) };
}
