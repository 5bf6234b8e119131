import { SHARE } from '../../common/limits';
import { attempt, InputError } from '../../common/problems';
import { choice, number, several, SIMULATION_SETTINGS } from '../../common/setting';
import type { ValuesOf } from '../../common/setting-group';
import { dot, indices, mean, sum } from '../../numerics/arrays';
import { poissonQuantile, Random } from '../../numerics/random';
import { standardDeviation } from '../../numerics/statistics';
import { Models } from '../models';
import { portfolioOf } from '../portfolio';
import { PRINCIPLES } from '../principles';
import { defaultRatingSettings, type Policies } from '../settings';
import { pricer, tariffName, tariffOf } from '../tariff';
import { newTariff } from '../tariff-choice';

// The study in section 4 of Yang, Li and Meng's paper on expectile regression.
const FACTORS = { x1: 0.6, x2: 0.8, x3: 0.5 };
const [DISPERSION, POWER] = [120, 1.65];
const trueMean = (levels: readonly number[]): number => Math.exp(4 + 0.5 * sum(levels));

export const STUDY_SETTINGS = {
  seed: SIMULATION_SETTINGS.seed,
  replicates: number({
    label: 'Replicates',
    range: { least: 2, most: 100_000, whole: true },
    default: 500,
    flag: '--sims <n>',
    help: 'the replicates of tweedie',
  }),
  loadings: several(number({ label: 'A loading', range: SHARE, default: 0.1 }), {
    label: 'Loadings',
    default: [0.02, 0.1, 0.14],
    flag: '--loadings <l,l>',
    help: 'its true loadings',
  }),
  calibration: choice({
    label: 'Calibration',
    options: { balanced: 'Balanced', published: 'Published' },
    default: 'balanced',
    flag: '--calibration <kind>',
    help: 'its calibration',
  }),
};

const METHODS = [
  newTariff('quantile'),
  newTariff('quantile', 'coefficient-function'),
  newTariff('expectile'),
  newTariff('severity-quantile'),
];

function tweediePolicies(size: number, random: Random): Policies {
  const columns = Object.entries(FACTORS).map(([name, share]) => ({
    name,
    levels: ['0', '1'],
    codes: indices(size).map(() => Number(random.uniform() < share)),
  }));
  const means = indices(size).map((i) => trueMean(columns.map(({ codes }) => codes[i])));
  const counts = means.map((mu) => poissonQuantile(random.uniform(), mu ** (2 - POWER) / (DISPERSION * (2 - POWER))));
  const cost = counts.map(
    (n, i) => n && DISPERSION * (POWER - 1) * means[i] ** (POWER - 1) * random.gamma((n * (2 - POWER)) / (POWER - 1)),
  );
  return { name: 'Simulated Tweedie portfolio', cost, counts, exposure: cost.map(() => 1), columns };
}

/** The sample of the ratemaking workspace: one draw of the study's portfolio, ten times its size. */
export function samplePolicies(): Policies {
  const policies = tweediePolicies(50_000, new Random(1));
  return { ...policies, columns: policies.columns.map((column) => ({ ...column, levels: ['no', 'yes'] })) };
}

export interface TweedieResult {
  loading: number;
  method: string;
  mse: number;
  standardError: number;
  classes: { bias: number; mse: number; variance: number }[];
}

export interface TweedieOptions extends ValuesOf<typeof STUDY_SETTINGS> {
  progress?(fraction: number): void;
}

/** By loading, method and class: the premium less the true one. */
function premiumErrors(random: Random, { loadings, calibration }: TweedieOptions): number[][][] {
  const settings = { ...defaultRatingSettings(Object.keys(FACTORS)), weights: 'policies' as const };
  const models = new Models(portfolioOf(tweediePolicies(5000, random), settings.factors), settings);
  const truth = models.portfolio.classes.map(trueMean);
  const trueTotal = dot(models.weights(), truth);
  return loadings.map((loading) =>
    METHODS.map((choice) => {
      const target = (1 + loading) * trueTotal;
      const premiumsAt = pricer(models, choice, models.risks());
      // As published, a linear loading is taken from the true pure total, so the tariff misses its target.
      const fromTruth = calibration === 'published' && PRINCIPLES[choice.principle].parameter === 'loading';
      const premiums = fromTruth
        ? premiumsAt((target - trueTotal) / (dot(models.weights(), premiumsAt(1)) - trueTotal))
        : tariffOf(models, choice, () => target).premiums;
      return premiums.map((premium, h) => premium - (1 + loading) * truth[h]);
    }),
  );
}

export function tweedieStudy(options: TweedieOptions): { results: TweedieResult[]; failed: number } {
  const outcomes = indices(options.replicates).map((i) => {
    options.progress?.(i / options.replicates);
    return attempt(() => premiumErrors(new Random(options.seed, i), options));
  });
  const replicates = outcomes.filter((outcome): outcome is number[][][] => !(outcome instanceof InputError));
  if (replicates.length < 2) throw new InputError('not-converged', 'Fewer than two replicates could be fitted.');
  const results = options.loadings.flatMap((loading, l) =>
    METHODS.map((choice, m) => {
      const errors = replicates.map((replicate) => replicate[l][m]);
      const mses = errors.map((own) => dot(own, own) / own.length);
      const classes = errors[0].map((_, h) => {
        const [bias, mse] = [1, 2].map((power) => mean(errors.map((own) => own[h] ** power)));
        return { bias, mse, variance: mse - bias * bias };
      });
      return {
        loading,
        method: tariffName(choice),
        mse: mean(mses),
        standardError: standardDeviation(mses) / Math.sqrt(mses.length),
        classes,
      };
    }),
  );
  return { results, failed: outcomes.length - replicates.length };
}
