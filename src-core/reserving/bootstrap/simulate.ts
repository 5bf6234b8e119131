import { percent } from '../../common/words';
import { indices, sum } from '../../numerics/arrays';
import { poissonQuantile, Random } from '../../numerics/random';
import { futureOf, shared, yearOfPeriod, type Analysis } from '../analysis';
import { weightedRatio, weightOf } from '../chain-ladder/factors';
import { chainLadderOf, unequalGrains } from '../chain-ladder/model';
import { alignmentOf } from '../simulation/alignment';
import {
  emptySimulation,
  FIXED_TAIL,
  instability,
  OriginMoments,
  record,
  type Simulation,
} from '../simulation/simulation';
import { odpFitOf } from './residuals';

export interface Bootstrap extends Simulation {
  oneYearOrigins: OriginMoments;
}

/**
 * The ODP bootstrap. Every line reads the same uniforms for the same cell, and turns each into a position in the
 * observed triangle. A past cell takes that position's residual; a future cell takes the residual's rank as the
 * quantile of its process error. So both kinds of error keep whatever dependence the lines' residuals have.
 */
export const bootstrapOf = shared((analysis, line: number): Bootstrap => {
  const { triangle } = analysis.lines[line];
  const { reserve, tail, warnings } = chainLadderOf(analysis, line);
  const engine = new Engine(analysis, line);
  const { sims } = analysis.settings;
  const simulation = {
    ...emptySimulation(sims, engine.byYear.length, reserve.byOrigin),
    oneYearOrigins: new OriginMoments(reserve.byOrigin),
  };
  for (let i = 0; i < sims; i++) {
    if (i % 256 === 0) analysis.progress?.(i / sims);
    engine.resample();
    engine.forecast();
    record(simulation, i, engine.byOrigin, engine.byYear);
    simulation.oneYear[i] = engine.reReserve();
    simulation.oneYearOrigins.add(engine.afterOneYear);
  }
  const drift = sum(simulation.origins.means) / reserve.total - 1;
  if (Number.isFinite(drift) && Math.abs(drift) > 0.1) {
    const message = `The mean of the simulations is ${percent(Number(Math.abs(drift).toPrecision(2)))} away from the chain-ladder reserve, because the factors rest on few or small amounts.`;
    simulation.warnings.push({ code: 'mean-differs', message });
  }
  simulation.warnings.push(
    ...warnings,
    ...odpFitOf(analysis, line).warnings,
    ...unequalGrains(triangle, 'The bootstrap'),
    ...instability(simulation.total, reserve.total),
    ...(tail === 1 ? [] : [FIXED_TAIL]),
  );
  return simulation;
});

/** Whole amounts with variance dispersion x mean: negative binomial, or a scaled Poisson where that cannot be so narrow. */
function overDispersed(random: Random, mean: number, dispersion: number, driver: number): number {
  if (dispersion <= 1) return dispersion * poissonQuantile(driver, mean / dispersion);
  return poissonQuantile(random.uniform(), (dispersion - 1) * random.gamma(mean / (dispersion - 1), driver));
}

/** One draw at a time, in flat arrays. The tail is one more step, with a fixed factor. */
class Engine {
  readonly byOrigin: Float64Array;
  readonly byYear: Float64Array;
  readonly afterOneYear: Float64Array;
  private readonly common: Random;
  private readonly own: Random;
  private readonly uniforms: Float64Array;
  private readonly power: number;
  private readonly dispersion: number;
  private readonly poisson: boolean;
  private readonly last: Int32Array;
  private readonly toDate: Float64Array;

  /** By observed slot: this line's residual there and its rank, or rank -1 if it has none. */
  private readonly residual: Float64Array;
  private readonly rank: Int32Array;
  private readonly pool: Int32Array;
  /**
   * By past cell, origin after origin. `linked` is the weight of the link ratio into it, per unit of its opening amount.
   * It rests on the fitted amount, so that a simple average cannot explode on a pseudo-amount near 0.
   */
  private readonly past: { slot: Int32Array; mean: Float64Array; root: Float64Array; linked: Float64Array };
  private readonly future: { slot: Int32Array; year: Int32Array };
  /** By step. `weight` and `weighted` are the sums behind the selected factor. */
  private readonly step: Record<
    'selected' | 'weight' | 'weighted' | 'factor' | 'above' | 'below' | 'onward',
    Float64Array
  >;
  private readonly pseudoToDate: Float64Array;
  /** By origin: its amount and development period a year on. */
  private readonly nextAmount: Float64Array;
  private readonly nextLast: Int32Array;

  constructor(analysis: Analysis, line: number) {
    const { steps, power, tail, toDate, last } = chainLadderOf(analysis, line);
    const { fitted, residuals, dispersion } = odpFitOf(analysis, line);
    const { slots: allSlots, observed, size } = alignmentOf(analysis);
    const [slots, cells] = [allSlots[line], futureOf(analysis, line)];
    const { seed, process } = analysis.settings;
    [this.common, this.own, this.uniforms] = [new Random(seed, 0), new Random(seed, 1), new Float64Array(size)];
    [this.power, this.dispersion, this.poisson] = [power, dispersion, process === 'odp'];
    [this.last, this.nextLast, this.toDate] = [Int32Array.from(last), Int32Array.from(last), Float64Array.from(toDate)];
    [this.byOrigin, this.afterOneYear, this.pseudoToDate, this.nextAmount] = indices(4).map(
      () => new Float64Array(last.length),
    );

    const pool = residuals
      .flatMap((row, r) => row.flatMap((value, j) => (value === null ? [] : [{ value, slot: slots[r][j] }])))
      .sort((a, b) => a.value - b.value);
    [this.residual, this.rank, this.pool] = [
      new Float64Array(observed),
      new Int32Array(observed).fill(-1),
      Int32Array.from(pool, ({ slot }) => slot),
    ];
    pool.forEach(({ value, slot }, rank) => ([this.residual[slot], this.rank[slot]] = [value, rank]));

    const used = steps.map((step) => new Set(step.used.map(({ origin }) => origin)));
    const mean = Float64Array.from(fitted.flat());
    this.past = {
      mean,
      root: mean.map((value) => Math.sqrt(Math.abs(value))),
      slot: Int32Array.from(fitted.flatMap((row, r) => row.map((_, j) => slots[r][j]))),
      linked: Float64Array.from(
        fitted.flatMap((row, r) => {
          let opening = 0;
          return row.map((_, j) =>
            j > 0 && (opening += row[j - 1]) !== 0 && used[j - 1].has(r) ? weightOf(opening, power) / opening : 0,
          );
        }),
      ),
    };

    const selected = Float64Array.from([...steps.map(({ factor }) => factor ?? 1), ...(tail === 1 ? [] : [tail])]);
    const weight = selected.map(
      (_, k) => steps[k]?.used.reduce((total, { from }) => total + weightOf(from, power), 0) ?? 0,
    );
    const [factor, above, below, onward] = indices(4).map(() => new Float64Array(selected.length + 1));
    this.step = { selected, weight, weighted: weight.map((w, k) => w * selected[k]), factor, above, below, onward };

    const yearOf = yearOfPeriod(analysis, line);
    let k = 0;
    const future = last.flatMap((from, r) =>
      indices(selected.length - from).map((i) => ({
        slot: slots[r][from + i + 1],
        year: yearOf(from + i < steps.length ? cells.period[k++] : cells.tailPeriod[r]),
      })),
    );
    this.future = {
      slot: Int32Array.from(future, ({ slot }) => slot),
      year: Int32Array.from(future, ({ year }) => year),
    };
    this.byYear = new Float64Array(future.reduce((most, { year }) => Math.max(most, year + 1), 0));
  }

  /** Builds a pseudo-triangle and takes its factors by the same selection. */
  resample(): void {
    const { uniforms, residual, rank, pool, own, last, pseudoToDate } = this;
    const { slot, mean, root, linked } = this.past;
    const { selected, factor, above, below } = this.step;
    this.common.fill(uniforms);
    for (let j = 0; j < selected.length; j++) above[j] = below[j] = 0;
    for (let r = 0, k = 0; r < last.length; r++) {
      let amount = 0;
      for (let j = 0; j <= last[r]; j++, k++) {
        let at = (uniforms[slot[k]] * rank.length) | 0;
        if (rank[at] < 0) at = pool[own.below(pool.length)];
        const next = amount + mean[k] + residual[at] * root[k];
        if (j > 0) {
          below[j - 1] += linked[k] * amount;
          above[j - 1] += linked[k] * next;
        }
        amount = next;
      }
      pseudoToDate[r] = amount;
    }
    for (let j = 0; j < selected.length; j++) factor[j] = below[j] === 0 ? selected[j] : above[j] / below[j];
  }

  /** Draws the future cells, and adds those of the first year to the sums behind the real triangle's factors. */
  forecast(): void {
    const { uniforms, rank, pool, own, last, power, dispersion, byYear, poisson } = this;
    const { slot, year } = this.future;
    const { selected, weight, weighted, factor, above, below } = this.step;
    for (let t = 0; t < byYear.length; t++) byYear[t] = 0;
    for (let j = 0; j < selected.length; j++) {
      above[j] = weighted[j];
      below[j] = weight[j];
    }
    for (let r = 0, k = 0; r < last.length; r++) {
      let expected = this.pseudoToDate[r];
      let real = this.toDate[r];
      let reached = last[r];
      let reserve = 0;
      for (let j = last[r]; j < selected.length; j++, k++) {
        let payment = expected * (factor[j] - 1);
        expected += payment;
        if (payment !== 0 && dispersion > 0) {
          const position = uniforms[slot[k]] * rank.length;
          const at = position | 0;
          const level = ((rank[at] < 0 ? own.below(pool.length) : rank[at]) + (position - at || 0.5)) / pool.length;
          const driver = payment > 0 ? level : 1 - level;
          payment =
            Math.sign(payment) *
            (poisson
              ? overDispersed(own, Math.abs(payment), dispersion, driver)
              : dispersion * own.gamma(Math.abs(payment) / dispersion, driver));
        }
        reserve += payment;
        byYear[year[k]] += payment;
        if (year[k] > 0) continue;
        // A step with no link ratios behind it, such as the tail, is not estimated again.
        if (weight[j] !== 0) {
          below[j] += weightOf(real, power);
          above[j] += weightedRatio(real, real + payment, power);
        }
        real += payment;
        reached = j + 1;
      }
      this.byOrigin[r] = reserve;
      this.nextAmount[r] = real;
      this.nextLast[r] = reached;
    }
  }

  /** The first year's payments plus the chain-ladder reserve of the real triangle with them added. */
  reReserve(): number {
    const { selected, above, below, onward } = this.step;
    onward[selected.length] = 1;
    for (let j = selected.length - 1; j >= 0; j--)
      onward[j] = onward[j + 1] * (below[j] === 0 ? selected[j] : above[j] / below[j]);
    let total = 0;
    for (let r = 0; r < this.last.length; r++)
      total += this.afterOneYear[r] = this.nextAmount[r] * onward[this.nextLast[r]] - this.toDate[r];
    return total;
  }
}
