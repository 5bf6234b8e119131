import { InputError, type Warning } from '../../common/problems';
import { count } from '../../common/words';
import { incremental } from '../../triangle/basis';
import { cellName } from '../../triangle/triangle';
import { shared } from '../analysis';
import type { Step } from '../chain-ladder/factors';
import { chainLadderOf } from '../chain-ladder/model';

export interface OdpFit {
  /** By origin: the increments that its amount to date and the estimated factors imply. */
  fitted: number[][];
  /** Pearson residuals, scaled up for the parameters spent; null where a cell has none. */
  residuals: (number | null)[][];
  /** The ratio of variance to mean. */
  dispersion: number;
  warnings: Warning[];
}

/** The factor that the past is fitted with. An override is a view of the future, and stands in only for want of an estimate. */
export const estimatedFactor = ({ average, factor }: Step): number | null => average || factor;

/** The over-dispersed Poisson model behind the chain ladder of the selected link ratios (England and Verrall 2002). */
export const odpFitOf = shared((analysis, line: number): OdpFit => {
  const { triangle } = analysis.lines[line];
  const { steps, power, toDate, last } = chainLadderOf(analysis, line);
  const observed = incremental(triangle);
  const fitted = toDate.map((amount, r) => {
    const row = new Array<number>(last[r] + 1).fill(0);
    for (let j = last[r]; j >= 0 && amount !== 0; j--) {
      const factor = j === 0 ? null : estimatedFactor(steps[j - 1]);
      if (factor === 0)
        throw new InputError(
          'bad-pattern',
          `the factor to development ${triangle.developments[j]} is 0, so earlier amounts cannot be fitted`,
        );
      // With no factor into a period, everything so far arrived in it.
      const before = factor === null ? 0 : amount / factor;
      row[j] = Math.abs(amount - before) > 1e-13 * Math.abs(amount) ? amount - before : 0;
      amount = before;
    }
    return row;
  });

  const excluded = new Set(
    steps.flatMap(({ links }, step) =>
      links.filter(({ left }) => left === 'excluded').map(({ origin }) => `${origin} ${step + 1}`),
    ),
  );
  const unexplained: string[] = [];
  const [rows, columns] = [new Set<number>(), new Set<number>()];
  let [cells, total, squares] = [0, 0, 0];
  const raw = fitted.map((row, r) =>
    row.map((mean, j) => {
      const value = observed[r][j];
      if (value && mean === 0) unexplained.push(cellName(triangle, r, j));
      if (value === null || mean === 0 || excluded.has(`${r} ${j}`)) return null;
      rows.add(r);
      columns.add(j);
      cells++;
      const residual =
        Math.abs(value - mean) > 1e-11 * Math.abs(toDate[r]) ? (value - mean) / Math.sqrt(Math.abs(mean)) : 0;
      total += residual;
      squares += residual * residual;
      return residual;
    }),
  );
  const degrees = cells - (rows.size + columns.size - 1);
  if (cells === 0 || degrees < 1) {
    throw new InputError(
      'too-few-cells',
      `${count(cells, 'cell')} with a fitted amount ${cells === 1 ? 'leaves' : 'leave'} nothing over to estimate the variance from`,
    );
  }
  // Only the plain chain ladder is the model's own fit. Around any other, uncentred residuals would shift every draw.
  const plain =
    power === 1 &&
    steps.every((step) => step.used.length === step.links.length && estimatedFactor(step) === step.average);
  const centre = plain ? 0 : total / cells;
  const message = `${count(unexplained.length, 'cell')} with an amount ${unexplained.length === 1 ? 'is' : 'are'} fitted as 0, the first at ${unexplained[0]}, and so add${unexplained.length === 1 ? 's' : ''} nothing to the variance.`;
  return {
    fitted,
    residuals: raw.map((row) =>
      row.map((residual) => (residual === null ? null : (residual - centre) * Math.sqrt(cells / degrees))),
    ),
    dispersion: squares / degrees,
    warnings: unexplained.length ? [{ code: 'fitted-zero', message }] : [],
  };
});
