import { normalQuantile } from '../../numerics/normal';
import { Random } from '../../numerics/random';
import { gammaQuantile } from '../../numerics/special';
import { curveFit, type CurveFit } from '../curve-fit';
import { Models } from '../models';
import { portfolioOf } from '../portfolio';
import { defaultRatingSettings, type Policies } from '../settings';

/** The study of Baione and Biancalana (2019). */
const PROFILES = ['M-H', 'F-H', 'M-L', 'F-L'];
const [SIZES, CLAIMANTS, LEVEL] = [[7500, 22_500, 12_500, 57_500], 2500, 0.85];

export type SeveritySet = 1 | 2 | 3;

export function trueQuantile(set: SeveritySet, profile: number, level: number): number {
  const mean = set === 2 ? 40 : Math.exp(profile + 1);
  const spread = (set === 1 ? 0.25 : 0.1 * (profile + 1)) ** 2;
  if (set < 3) return mean * spread * gammaQuantile(level, 1 / spread);
  const sigma = Math.sqrt(Math.log1p(spread));
  return mean * Math.exp(sigma * (normalQuantile(level) - sigma / 2));
}

function fourProfilePolicies(set: SeveritySet, seed: number): Policies {
  const random = new Random(seed, set);
  const profiles = SIZES.flatMap((size, profile) => new Array<number>(size).fill(profile));
  const cost = SIZES.flatMap((size, profile) =>
    Array.from({ length: size }, (_, i) => (i < CLAIMANTS ? trueQuantile(set, profile, random.uniform()) : 0)),
  );
  return {
    name: `Four profiles, set ${set}`,
    cost,
    exposure: cost.map(() => 1),
    columns: [
      { name: 'gender', levels: ['M', 'F'], codes: profiles.map((profile) => profile % 2) },
      { name: 'risk', levels: ['H', 'L'], codes: profiles.map((profile) => profile >> 1) },
    ],
  };
}

export interface ProfileResult {
  set: SeveritySet;
  profile: string;
  claimProbability: number;
  /** The level of a policy's cost that the severity level of 85% implies. */
  impliedLevel: number;
  truePremium: number;
  glm: CurveFit & { premium: number };
  quantile: CurveFit & { premium: number };
}

export function fourProfileStudy(seed: number): ProfileResult[] {
  return ([1, 2, 3] as const).flatMap((set) => {
    const settings = defaultRatingSettings(['gender', 'risk']);
    const models = new Models(portfolioOf(fourProfilePolicies(set, seed), settings.factors), settings);
    const { classes, factors } = models.portfolio;
    return PROFILES.map((profile, p) => {
      const { row, claimProbability } =
        models.risks()[
          classes.findIndex((levels) => levels.map((level, f) => factors[f].levels[level]).join('-') === profile)
        ];
      const [glm, quantile] = (['glm', 'quantile'] as const).map((model) => ({
        ...curveFit(
          (level) => trueQuantile(set, p, level),
          (level) => models.severityQuantile(model, row, level),
        ),
        premium: claimProbability * models.severityQuantile(model, row, LEVEL),
      }));
      return {
        set,
        profile,
        claimProbability,
        impliedLevel: 1 - claimProbability * (1 - LEVEL),
        truePremium: (CLAIMANTS / SIZES[p]) * trueQuantile(set, p, LEVEL),
        glm,
        quantile,
      };
    });
  });
}
