import { indices, mean } from '../../numerics/arrays';
import { Random } from '../../numerics/random';
import { futureOf, shared, yearOfPeriod } from '../analysis';
import { tailOf } from '../chain-ladder/tail';
import { sharesByYear, tailSharesOf } from '../chain-ladder/tail-payments';
import { BATCH, batches, emptySimulation, FIXED_TAIL, record, type Simulation } from '../simulation/simulation';
import { designOf } from './design';
import { NextYear } from './next-year';
import { posteriorOf } from './posterior';
import { outcomeWarnings } from './warnings';

/** Past the largest response that the data show, plus this, growth goes on linearly, so that every moment is finite. */
const LINEAR_PAST = 0.5;

/** Draws each origin's future steps: parameters from the posterior, a fresh calendar path, and an error for each cell. */
export const predictiveOf = shared((analysis, line: number): Simulation => {
  const { developmentGrain } = analysis.lines[line].triangle;
  const { sims, seed } = analysis.settings;
  const { columns, position, level, offset, root, last, toDate, ceiling, knotMonths, warnings } = designOf(
    analysis,
    line,
  );
  const { draws } = posteriorOf(analysis, line);
  const tail = tailOf(analysis, line);
  const cells = futureOf(analysis, line);
  const yearOf = yearOfPeriod(analysis, line);
  const [year, knot] = [
    cells.period.map(yearOf),
    cells.period.map((period) => Math.floor((period * developmentGrain) / knotMonths)),
  ];
  const tailShares = tailSharesOf(analysis, line);
  const tailYears = cells.tailPeriod.map((start) => sharesByYear(tailShares, start, yearOf));
  const [unit, loading] = [
    Float64Array.from(columns, (column) => column.unit),
    Float64Array.from(columns, (column) => column.loading),
  ];
  const edge =
    LINEAR_PAST +
    columns.reduce(
      (most, { observations }) => Math.max(most, ...observations.map(({ response }) => Math.abs(response))),
      2,
    );
  const [atEdge, slope] = [Math.sinh(edge), Math.cosh(edge)];

  const years = yearOf((tail.factor === 1 ? cells.periods : Math.max(...cells.tailPeriod) + tailShares.length) - 1) + 1;
  const simulation = emptySimulation(sims, Math.max(0, years), indices(last.length).fill(0));
  const nextYear = new NextYear(sims, last.length);
  const [byOrigin, byYear, uniforms] = [
    batches(last.length),
    batches(simulation.byYear.length),
    new Float64Array(year.length),
  ];
  const walk = new Float64Array(Math.floor((cells.periods * developmentGrain) / knotMonths) + 1);
  const random = new Random(seed, 3);
  const capped = new Uint8Array(sims);

  for (let i = 0; i < sims; i++) {
    const at = i % BATCH;
    const { centre, scale, speed, shock } = draws[i % draws.length];
    const stride = shock * Math.sqrt(knotMonths / 12);
    for (let t = 0; t < walk.length; t++) walk[t] = (t > 0 ? walk[t - 1] : 0) + stride * random.normal();
    random.fill(uniforms);
    for (let r = 0, k = 0; r < last.length; r++) {
      let reserve = 0;
      let soon = 0;
      for (let j = last[r]; j < unit.length; j++, k++) {
        const u = uniforms[k];
        const error = u < 0.5 ? Math.log(2 * u) : -Math.log(2 - 2 * u);
        const response = centre[j] + loading[j] * (speed * position[r] + walk[knot[k]]) + (scale[j] / root[r]) * error;
        const size = Math.abs(response);
        const grown = Math.exp(response);
        const rate =
          unit[j] * (size > edge ? Math.sign(response) * (atEdge + slope * (size - edge)) : (grown - 1 / grown) / 2);
        let payment = (Math.max(0, level[r] + reserve) + offset[r]) * Math.max(-1, rate);
        if (payment > ceiling) {
          payment = ceiling;
          capped[i] = 1;
        }
        reserve += payment;
        byYear[year[k]][at] += payment;
        if (year[k] === 0) soon += payment;
      }
      if (tail.factor !== 1) {
        const payment = (tail.factor - 1) * (toDate[r] + reserve);
        reserve += payment;
        for (const part of tailYears[r]) {
          byYear[part.year][at] += part.share * payment;
          if (part.year === 0) soon += part.share * payment;
        }
      }
      byOrigin[r][at] = reserve;
      nextYear.add(i, r, soon);
    }
    if (at < BATCH - 1 && i < sims - 1) continue;
    record(simulation, i - at, at + 1, byOrigin, byYear);
    for (const payments of byYear) payments.fill(0);
    analysis.progress?.(i / sims);
  }
  nextYear.expectedTotals(simulation.total, simulation.oneYear);
  simulation.warnings.push(
    ...warnings,
    ...tail.warnings,
    ...(tail.factor === 1 ? [] : [FIXED_TAIL]),
    ...outcomeWarnings(analysis, line, simulation.total, mean(capped)),
  );
  return simulation;
});
