import { InputError, type Warning } from '../../common/problems';
import { list } from '../../common/words';
import { cumulative, latest, observedLength } from '../../triangle/basis';
import { futureCells } from '../../triangle/calendar';
import { cellName, type Triangle } from '../../triangle/triangle';

export interface Projection {
  /** From each development period to the next; null where the data give none and no origin needs one. */
  factors: (number | null)[];
  /** The increments of the future cells, in the order of `futureCells`. */
  future: Float64Array;
  warnings: Warning[];
}

export function stepName({ developments }: Triangle, step: number): string {
  return `${developments[step]} to ${developments[step + 1]}`;
}

/** Chain ladder with volume-weighted factors over the pairs of cells that are both observed. */
export function project(triangle: Triangle): Projection {
  const rows = cumulative(triangle);
  const warnings: Warning[] = [];
  const idle: string[] = [];
  const negative: string[] = [];
  const factors = triangle.developments.slice(1).map((_, step) => {
    let from = 0;
    let to = 0;
    let pairs = 0;
    for (const row of rows) {
      const [before, after] = [row[step] ?? null, row[step + 1] ?? null];
      if (before === null || after === null) continue;
      from += before;
      to += after;
      pairs++;
    }
    if (pairs === 0 || (from === 0 && to !== 0)) return null;
    if (from === 0) idle.push(stepName(triangle, step));
    if (from < 0 || to < 0) negative.push(stepName(triangle, step));
    return from === 0 ? 1 : to / from;
  });
  if (idle.length) {
    warnings.push({
      code: 'no-development',
      message: `The amounts sum to 0 on both sides of ${list(idle)}, so the factor is taken as 1.`,
    });
  }
  if (negative.length) {
    warnings.push({
      code: 'negative-cumulative',
      message: `The factor for ${list(negative)} rests on negative cumulative amounts and has little meaning.`,
    });
  }

  const cells = futureCells(triangle);
  const future = new Float64Array(cells.origin.length);
  const toDate = latest(triangle);
  const running = toDate.slice();
  future.forEach((_, k) => {
    const r = cells.origin[k];
    const step = cells.development[k] - 1;
    const amount = running[r];
    if (amount === null) throw unknownToDate(triangle, r);
    if (amount === 0) return;
    const factor = factors[step];
    if (factor === null) {
      throw new InputError(
        'undefined-factor',
        `origin ${triangle.origins[r]} needs a factor for development ${stepName(triangle, step)}, but the earlier origins are 0 or missing at development ${triangle.developments[step]}`,
      );
    }
    future[k] = amount * (factor - 1);
    running[r] = amount * factor;
  });

  const empty = triangle.origins.filter(
    (_, r) => toDate[r] === 0 && observedLength(rows[r]) < triangle.developments.length,
  );
  if (empty.length) {
    warnings.push({
      code: 'zero-latest',
      message: `Origin ${list(empty)} has 0 to date, so chain ladder gives it no reserve.`,
    });
  }
  return { factors, future, warnings };
}

function unknownToDate(triangle: Triangle, origin: number): InputError {
  const gap = Math.max(0, triangle.values[origin].indexOf(null));
  return new InputError(
    'missing-cell',
    `${cellName(triangle, origin, gap)} is missing, so that origin's amount to date is unknown; enter 0 there if nothing was paid`,
  );
}
