import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPolicies } from '../../src-core/import/policies';
import { readText } from '../../src-core/import/bytes/book';
import { indices } from '../../src-core/numerics/arrays';
import { Random } from '../../src-core/numerics/random';
import { Models, severityLevel } from '../../src-core/ratemaking/models';
import { portfolioOf } from '../../src-core/ratemaking/portfolio';
import { defaultRatingSettings, type Policies } from '../../src-core/ratemaking/settings';
import { bootstrapTotal } from '../../src-core/ratemaking/total';
import { QuantileProcess } from '../../src-core/regression/classes/quantile';
import { agreeing, inR, timed, type Case } from '../case';

const CAR = join(process.env.QUANTAIL_REFERENCE ?? '', 'data/car.csv');
const LEVELS = { veh_age: 4, agecat: 6, gender: 2, area: 6, veh_body: 13 };
const [FIVE, TWO] = [Object.keys(LEVELS), ['veh_age', 'agecat']];
const SIZE = 67_856;
const about = (copies: number): string =>
  `${(copies * SIZE).toLocaleString('en-GB')} ${existsSync(CAR) ? '' : 'simulated '}policies`;

/** The Australian motor policies if they are at hand, else simulated ones of the same shape. */
function source(random: Random): Policies {
  if (existsSync(CAR))
    return readPolicies(readText(readFileSync(CAR, 'utf8'), 'car.csv'), {
      cost: 'claimcst0',
      exposure: 'exposure',
      factors: FIVE,
    });
  const exposure = indices(SIZE).map(() => random.uniform());
  return {
    name: 'simulated',
    exposure,
    cost: exposure.map((years) => (random.uniform() < 0.145 * years ? 200 + 2000 * random.gamma(0.8) : 0)),
    columns: Object.entries(LEVELS).map(([name, n]) => ({
      name,
      levels: indices(n).map(String),
      codes: exposure.map(() => random.below(n)),
    })),
  };
}

/** Each further copy has its claims moved a little, so that they are new amounts. */
function policiesOf(copies: number): Policies {
  const random = new Random(1);
  const { name, cost, exposure, columns } = source(random);
  const repeated = (values: number[]): number[] => indices(copies).flatMap(() => values);
  return {
    name,
    cost: repeated(cost).map((value, i) => (i < SIZE ? value : value * (0.9 + 0.2 * random.uniform()))),
    exposure: repeated(exposure),
    columns: columns.map((column) => ({ ...column, codes: repeated(column.codes) })),
  };
}

function modelsOf(policies: Policies, factors: string[], sims = 0): Models {
  const settings = { ...defaultRatingSettings(factors), sims };
  return new Models(portfolioOf(policies, settings.factors), settings);
}

const tableOf = ({ portfolio: { policies, factors } }: Models): Record<string, ArrayLike<number>> => ({
  y: policies.cost,
  w: policies.exposure,
  ...Object.fromEntries(factors.map(({ codes }, f) => [`f${f + 1}`, codes])),
});

/** Our time includes sorting the policies into classes. */
const logit = (copies: number, times?: number): Case => ({
  name: `Logit, 27 parameters, ${about(copies)}`,
  target: { times },
  run(folder) {
    const policies = policiesOf(copies);
    const result = timed(() => modelsOf(policies, FIVE).logit().coefficients);
    return {
      ...result,
      peer: () => agreeing(inR(folder, 'logit', tableOf(modelsOf(policies, FIVE))), result.answer, 1e-4),
    };
  },
});

const quantiles = (copies: number, times?: number): Case => ({
  name: `24 class-wise quantile fits, ${about(copies)}`,
  target: { times },
  run(folder) {
    const models = modelsOf(policiesOf(copies), TWO);
    const { design, claims, claimants, factors } = models.portfolio;
    const levels = models.risks().map((risk) => severityLevel(risk, 0.95));
    const y = claims.values.map(Math.log);
    const result = timed(() => {
      const process = new QuantileProcess(design, { ...claims, values: y });
      levels.forEach((level) => process.at(level));
      return process;
    });
    const [f1, f2] = factors.map(({ codes }) => claimants.map((i) => codes[i]));
    return {
      ...result,
      peer: () =>
        agreeing(
          inR(folder, 'quantile', { y, f1, f2 }, ...levels),
          levels.map((level) => result.answer.objective(level)),
          1e-7,
        ),
    };
  },
});

const replicate = (copies: number, times?: number): Case => ({
  name: `One premium bootstrap replicate with refit, ${about(copies)}`,
  target: { times },
  run(folder) {
    const sims = 100 / copies;
    const models = modelsOf(policiesOf(copies), TWO, sims);
    const { ms, coldMs = 0, answer } = timed(() => bootstrapTotal(models));
    const tolerance = (4 * answer.sd) / answer.mean / Math.sqrt(sims);
    return {
      ms: ms / sims,
      coldMs: coldMs / sims,
      peer: () => agreeing(inR(folder, 'replicate', tableOf(models)), [answer.mean], tolerance),
    };
  },
});

export const RATEMAKING_CASES = [
  logit(1, 10),
  logit(10),
  quantiles(1, 5),
  quantiles(10),
  replicate(1, 30),
  replicate(10),
];
