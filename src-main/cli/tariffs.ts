import type { Option } from 'commander';
import { attempt, InputError } from '../../src-core/common/problems';
import { delimitedText } from '../../src-core/import/export';
import { readNewPolicies } from '../../src-core/import/policies';
import type { Project } from '../../src-core/project/project';
import type { Ratemaking } from '../../src-core/project/ratemaking';
import { heldOutMiniMax, miniMax } from '../../src-core/ratemaking/comparison';
import { PRINCIPLES } from '../../src-core/ratemaking/principles';
import { Rating, type NamedTariff } from '../../src-core/ratemaking/rating';
import { processDeviation, pureTotal } from '../../src-core/ratemaking/total';
import { guarded } from '../../src-core/report/ratemaking/guarded';
import { coefficientRows, glmEstimates, residualDegrees } from '../../src-core/ratemaking/inference';
import { lorenzBlocks, premiumTable, pricedGrid, tariffSummary } from '../../src-core/report/ratemaking/tariffs';
import { DEFAULT_FOCUS, FOCUS_SETTINGS } from '../../src-core/report/ratemaking/focus';
import { tariffReport } from '../../src-core/report/ratemaking/views';
import { option } from './arguments';
import { print, showProgress, writeOutput, writeProjectOrReport, type OutputFlags } from './output';
import { openBook } from './reading';
import { settingOptions, withFlags } from './setting-options';

export interface TariffFlags extends OutputFlags {
  apply?: string;
  priced?: string;
}

export function newPolicyOptions(): Option[] {
  return [
    option('--apply <file>', 'other policies to price with the tariffs'),
    option('--priced <file>', 'where to write them, as CSV (default: priced.csv)'),
    ...settingOptions(FOCUS_SETTINGS),
  ];
}

function tariffJson(
  { models }: Rating,
  { name, principle, model, level, parameter, total, target, premiums }: NamedTariff,
): object {
  const { factors, classes } = models.portfolio;
  return {
    name,
    principle,
    model,
    total,
    target,
    loading: parameter,
    level: PRINCIPLES[principle].parameter.endsWith('level') ? parameter : level,
    classes: models.risks().map(({ claimProbability, purePremium }, h) => ({
      levels: Object.fromEntries(classes[h].map((own, f) => [factors[f].name, factors[f].levels[own]])),
      weight: models.weights()[h],
      noClaimProbability: 1 - claimProbability,
      purePremium,
      premium: premiums[h],
    })),
  };
}

export async function presentTariffs(
  project: Project & { ratemaking: Ratemaking },
  file: string,
  flags: TariffFlags,
): Promise<void> {
  const { ratemaking } = project;
  const rating = new Rating(ratemaking);
  const { models } = rating;
  models.progress = showProgress('Pricing');
  const { tariffs, warnings, errors } = rating.price(ratemaking.tariffs);
  if (tariffs.length === 0)
    throw new InputError(errors[0]?.code ?? 'no-tariff', errors[0]?.message ?? 'The project has no tariff.');
  const focus = withFlags(FOCUS_SETTINGS, DEFAULT_FOCUS, flags);
  const { heldOut, rule } = focus;
  if (flags.apply) {
    const policies = readNewPolicies(
      await openBook(flags.apply),
      ratemaking.settings.factors.map(({ name }) => name),
    );
    await writeOutput(
      flags.priced ?? 'priced.csv',
      [file, flags.apply],
      () => `\ufeff${delimitedText(pricedGrid(rating, tariffs, policies), ',')}`,
    );
  }
  if (flags.out) await writeProjectOrReport(flags.out, [file], project, () => tariffReport(ratemaking, rating, focus));

  const comparison = (): object => {
    const outcome = attempt(() =>
      heldOut ? heldOutMiniMax(models, tariffs, heldOut, rule) : miniMax(models, tariffs, ratemaking.policies, rule),
    );
    return outcome instanceof InputError
      ? { error: outcome.message }
      : {
          ...outcome,
          matrix: outcome.matrix.map((row) => row.map(({ gini, standardError }) => ({ gini, standardError }))),
        };
  };
  print(flags, {
    json: () => ({
      ...tariffJson(rating, tariffs[0]),
      totalPurePremium: pureTotal(models),
      processSd: ratemaking.settings.weights === 'policies' ? processDeviation(models) : undefined,
      dispersion: models.dispersion(),
      coefficients: {
        logit: coefficientRows(models, glmEstimates(models.logit())),
        severity: coefficientRows(
          models,
          glmEstimates(models.severity(), models.dispersion()),
          ratemaking.settings.dispersion === 'pearson' ? residualDegrees(models) : undefined,
        ),
      },
      bootstrap: tariffs.some(({ target }) => target !== undefined) ? rating.target().bootstrap : undefined,
      ...(tariffs.length > 1 && {
        tariffs: tariffs.map((tariff) => tariffJson(rating, tariff)),
        comparison: comparison(),
      }),
    }),
    blocks: () => [
      premiumTable(rating, tariffs),
      tariffSummary(rating, tariffs),
      ...(tariffs.length > 1
        ? guarded('Ordered Lorenz curves', () => lorenzBlocks(rating, tariffs, rule, heldOut))
        : []),
    ],
    warnings,
    errors,
  });
}
