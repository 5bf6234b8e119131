import { readPolicies } from '../../src-core/import/policies';
import { readText } from '../../src-core/import/bytes/book';
import { Random } from '../../src-core/numerics/random';
import { Rating } from '../../src-core/ratemaking/rating';
import { PRINCIPLES } from '../../src-core/ratemaking/principles';
import { defaultRatingSettings } from '../../src-core/ratemaking/settings';

/** Policies with three zones, two uses and a numeric age. About one in four claims. */
export function policyRows(size = 1500, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: size }, () => {
    const [zone, use, age] = [random.below(3), random.below(2), 18 + random.below(60)];
    const exposure = (1 + random.below(4)) / 4;
    const claims = random.uniform() < exposure * (0.3 + 0.1 * zone) ? 1 + Number(random.uniform() < 0.2) : 0;
    const cost = claims && Math.round(100 * Math.exp(6 + 0.4 * use + random.normal())) / 100;
    return { zone: 'ABC'[zone], use: ['private', 'work'][use], age, exposure, claims, cost };
  });
}

export const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join()).join('\n');

export const policiesOf = (rows, factors = ['zone', 'use']) =>
  readPolicies(readText(csvOf(rows), 'policies.csv'), {
    cost: 'cost',
    exposure: 'exposure',
    counts: 'claims',
    factors,
  });

export const ratingOf = (rows, settings = {}, factors = ['zone', 'use']) =>
  new Rating({ policies: policiesOf(rows, factors), settings: { ...defaultRatingSettings(factors), ...settings } });

export const choiceOf = (principle, rest = {}) => ({
  principle,
  model: PRINCIPLES[principle].models[0],
  level: 0.95,
  parameter: null,
  ...rest,
});

/** One tariff with the codes of its warnings; an error is thrown. */
export function tariffFrom(rating, principle, rest) {
  const { tariffs, errors } = rating.price([choiceOf(principle, rest)]);
  if (errors.length) throw new Error(errors[0].message);
  return { ...tariffs[0], warned: Object.fromEntries(tariffs[0].warnings.map(({ code, message }) => [code, message])) };
}
