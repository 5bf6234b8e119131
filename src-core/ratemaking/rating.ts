import { attempt, InputError, lazy, memoise, type Warning } from '../common/problems';
import { Models } from './models';
import { portfolioOf } from './portfolio';
import type { Policies, RatingSettings } from './settings';
import { tariffName, tariffOf, type Tariff } from './tariff';
import type { TariffChoice } from './tariff-choice';
import { targetOf } from './total';

export interface NamedTariff extends Tariff {
  name: string;
}

/** One portfolio under one set of settings. It keeps its fits, its total and its tariffs. */
export class Rating {
  readonly models: Models;
  readonly target = lazy(() => targetOf(this.models));
  private readonly priced = memoise((choice: string) =>
    tariffOf(this.models, JSON.parse(choice) as TariffChoice, () => this.target().total),
  );

  constructor({ policies, settings }: { policies: Policies; settings: RatingSettings }) {
    const portfolio = attempt(() => portfolioOf(policies, settings.factors));
    if (portfolio instanceof InputError)
      throw new InputError(portfolio.code, `No model can be fitted: ${portfolio.message}.`);
    this.models = new Models(portfolio, settings);
  }

  /** The tariffs that can be worked out, their warnings, and why the others cannot. */
  price(choices: readonly TariffChoice[]): { tariffs: NamedTariff[]; warnings: Warning[]; errors: Warning[] } {
    const names = choices
      .map(tariffName)
      .map((name, i, all) => (all.indexOf(name) === all.lastIndexOf(name) ? name : `${name} (${i + 1})`));
    const outcomes = choices.map((choice) => attempt(() => this.priced(JSON.stringify(choice))));
    const tariffs = outcomes.flatMap((outcome, i) =>
      outcome instanceof InputError ? [] : [{ ...outcome, name: names[i] }],
    );
    return {
      tariffs,
      warnings: tariffs.flatMap(({ name, warnings }) => warnings.map((warning) => ({ ...warning, method: name }))),
      errors: outcomes.flatMap((outcome, i) =>
        outcome instanceof InputError
          ? [{ code: outcome.code, message: `${names[i]} has no result: ${outcome.message}.` }]
          : [],
      ),
    };
  }
}
