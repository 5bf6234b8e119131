import { defaultRatingSettings, type Policies, type RatingSettings } from '../ratemaking/settings';
import { newTariff, type TariffChoice } from '../ratemaking/tariff-choice';

/** The second workspace of a project. */
export interface Ratemaking {
  policies: Policies;
  settings: RatingSettings;
  tariffs: TariffChoice[];
}

const FIRST_TARIFFS = [newTariff('expected-value'), newTariff('quantile'), newTariff('expectile')];

/** Every column is a factor. Policies that replace others keep their tariffs and settings, and those of each factor that remains. */
export function newRatemaking(policies: Policies, before?: Ratemaking | null): Ratemaking {
  const fresh = defaultRatingSettings(policies.columns.map(({ name }) => name));
  const factors = fresh.factors.map((own) => before?.settings.factors.find(({ name }) => name === own.name) ?? own);
  return { policies, settings: { ...(before?.settings ?? fresh), factors }, tariffs: before?.tariffs ?? FIRST_TARIFFS };
}
