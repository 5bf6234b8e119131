import { policyPremiums, spreadIndices } from './comparison';
import type { Models } from './models';
import type { NamedTariff, Rating } from './rating';
import type { Policies } from './settings';
import { pureTotal, type Target } from './total';

export interface ClassPremium {
  premium: number;
  /** The premium less the pure premium. */
  loading: number;
  /** The premium over the pure premium. */
  ratio: number;
  /** The loading over the pure premium. */
  relativeLoading: number;
}

export interface PricedClass {
  /** By factor. */
  levels: string[];
  weight: number;
  noClaimProbability: number;
  purePremium: number;
  /** By tariff. */
  premiums: ClassPremium[];
}

/** Some tariffs side by side, in total and by class. */
export interface Premiums {
  tariffs: (NamedTariff & { overPure: number; spread?: ReturnType<typeof spreadIndices> })[];
  pureTotal: number;
  /** Present if a tariff was calibrated to a bootstrapped total. */
  bootstrap: Target['bootstrap'];
  factors: string[];
  classes: PricedClass[];
}

export function premiumsOf({ models, target }: Rating, tariffs: readonly NamedTariff[]): Premiums {
  const { factors, classes } = models.portfolio;
  const pure = pureTotal(models);
  return {
    tariffs: tariffs.map((tariff) => ({
      ...tariff,
      overPure: tariff.total / pure - 1,
      spread: tariff.total > 0 ? spreadIndices(models, tariff.premiums) : undefined,
    })),
    pureTotal: pure,
    bootstrap: tariffs.some((tariff) => tariff.target !== undefined) ? target().bootstrap : undefined,
    factors: factors.map(({ name }) => name),
    classes: models.risks().map(({ claimProbability, purePremium }, h) => ({
      levels: classes[h].map((level, f) => factors[f].levels[level]),
      weight: models.weights()[h],
      noClaimProbability: 1 - claimProbability,
      purePremium,
      premiums: tariffs.map(({ premiums: { [h]: premium } }) => ({
        premium,
        loading: premium - purePremium,
        ratio: premium / purePremium,
        relativeLoading: premium / purePremium - 1,
      })),
    })),
  };
}

export interface PricedPolicies {
  policies: Policies;
  purePremiums: number[];
  tariffs: { name: string; premiums: number[] }[];
}

/** Other policies under each tariff, for their own exposure. */
export function pricePolicies(models: Models, tariffs: readonly NamedTariff[], policies: Policies): PricedPolicies {
  const priced = tariffs.map((tariff) => ({ name: tariff.name, ...policyPremiums(models, tariff, policies) }));
  const purePremiums = policies.exposure.map((exposure, i) => exposure * priced[0].risks[i].purePremium);
  return { policies, purePremiums, tariffs: priced };
}
