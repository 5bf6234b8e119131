import { Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../../src-core/common/problems';
import { list } from '../../../src-core/common/words';
import { DECIMAL_MARKS } from '../../../src-core/import/options';
import { readPolicies, surveyPolicies, type PolicyMap } from '../../../src-core/import/policies';
import { newProject } from '../../../src-core/project/project';
import { levelsOf } from '../../../src-core/ratemaking/factors';
import { PRINCIPLE_IDS, PRINCIPLES, type PrincipleId } from '../../../src-core/ratemaking/principles';
import {
  defaultRatingSettings,
  RATING_MODELS,
  RATING_SETTINGS,
  type Policies,
  type RatingModelId,
  type RatingSettings,
} from '../../../src-core/ratemaking/settings';
import { TARIFF_SETTINGS, type TariffChoice } from '../../../src-core/ratemaking/tariff-choice';
import { withOptions } from '../analysis';
import { choice, given, listOf, names, oneOf, option, pair, wordOrNumber } from '../arguments';
import { outputOptions, showProgress } from '../output';
import { openBook } from '../reading';
import { settingOption, settingOptions, withFlags } from '../setting-options';
import { newPolicyOptions, presentTariffs, type TariffFlags } from '../tariffs';

interface PriceFlags extends PolicyMap, TariffFlags {
  base?: [string, string][];
  band?: [string, number[]][];
  merge?: [string, string[]][];
  model?: RatingModelId;
  principle?: PrincipleId[];
  level?: number;
  loading?: number;
  total?: number | 'bootstrap' | 'three-sigma';
}

function cuts(text: string): number[] {
  const values = text.split(':').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError('Write bands as COLUMN=1:2.5:10.');
}

export function priceCommand(): Command {
  const command = new Command('price')
    .description('loaded premiums by tariff class')
    .argument('<file>', 'a workbook or delimited text with one row a policy');
  return withOptions(command, [
    option('--cost <column>', 'the total cost of its claims').makeOptionMandatory(),
    option('--exposure <column>', 'its share of a year').makeOptionMandatory(),
    option('--factors <column,column>', 'the rating factors', names).makeOptionMandatory(),
    option('--counts <column>', 'its number of claims, for claim-quantile'),
    option('--base <column=level,...>', 'base levels (default: the first)', listOf(pair(String, String))),
    option('--band <column=cut:cut,...>', 'band a numeric column at these upper ends', listOf(pair(String, cuts))),
    option('--merge <column=level+level,...>', 'merge levels', listOf(pair(String, (text) => text.split('+')))),
    choice('--model <model>', "the source of quantiles (default: the principle's own)", Object.keys(RATING_MODELS)),
    option('--principle <p,p>', `from ${PRINCIPLE_IDS.join(', ')}; several are compared`, listOf(oneOf(PRINCIPLE_IDS))),
    settingOption(TARIFF_SETTINGS.level),
    settingOption(TARIFF_SETTINGS.parameter).conflicts('total'),
    ...settingOptions(RATING_SETTINGS),
    option(
      '--total <amount>',
      'the total premium: an amount, bootstrap or three-sigma (default)',
      wordOrNumber(['bootstrap', 'three-sigma'], RATING_SETTINGS.amount.limit),
    ).helpGroup('Total premium:'),
    ...newPolicyOptions(),
    option('--sheet <name>', 'the sheet that holds the policies'),
    choice('--decimal <mark>', 'the decimal mark of numbers held as text', DECIMAL_MARKS),
    ...outputOptions(),
  ]).action(async (file: string, flags: PriceFlags) => {
    const tariffs = tariffsFrom(flags, command);
    const book = await openBook(file, flags.sheet);
    const policies = readPolicies(
      book,
      {
        ...flags,
        counts:
          flags.counts ??
          (tariffs.some(({ principle }) => principle === 'claim-quantile')
            ? surveyPolicies(book, flags.sheet).counts
            : undefined),
      },
      showProgress('Reading'),
    );
    await presentTariffs(
      { ...newProject([]), ratemaking: { policies, settings: settingsFrom(flags, policies), tariffs } },
      file,
      flags,
    );
  });
}

function tariffsFrom({ model, principle, level, loading, total }: PriceFlags, command: Command): TariffChoice[] {
  return (
    principle ?? [model === 'expectile' ? 'expectile' : model && model !== 'glm' ? 'quantile' : 'expected-value']
  ).map((id) => {
    const { models, parameter } = PRINCIPLES[id];
    if (model && models.includes('quantile') && !models.includes(model))
      command.error(`error: the principle ${id} needs one of the models ${models.join(', ')}`);
    const fixed = parameter.endsWith('level') ? (total === undefined ? level : undefined) : loading;
    return {
      principle: id,
      model: model && models.includes(model) ? model : models[0],
      level: level ?? TARIFF_SETTINGS.level.default,
      parameter: fixed ?? null,
    };
  });
}

function settingsFrom(flags: PriceFlags, { columns }: Policies): RatingSettings {
  const { total, base = [], band = [], merge = [] } = flags;
  const defaults = defaultRatingSettings(columns.map(({ name }) => name));
  const stray = [...base, ...band, ...merge].find(
    ([name]) => !columns.some((column) => column.name.toLowerCase() === name.toLowerCase()),
  );
  if (stray) throw new InputError('no-column', `"${stray[0]}" is not among the factors.`);
  const about = <T>(pairs: readonly [string, T][], factor: string): T[] =>
    pairs.filter(([name]) => name.toLowerCase() === factor.toLowerCase()).map(([, value]) => value);
  for (const [name, group] of merge) {
    const column = columns.filter((one) => one.name.toLowerCase() === name.toLowerCase())[0];
    const bands = about(band, name).flat();
    const { levels } = levelsOf(column, { name, bands, merges: [], base: null });
    const unknown = group.find((level) => !levels.includes(level));
    if (unknown !== undefined)
      throw new InputError(
        'no-level',
        `${column.name} has no level "${unknown}" to merge; its levels are ${list(levels, 20)}.`,
      );
  }
  return {
    ...withFlags(RATING_SETTINGS, defaults, flags),
    ...(typeof total === 'number' ? { total: 'given', amount: total } : given({ total })),
    factors: defaults.factors.map(({ name }) => ({
      name,
      base: about(base, name)[0] ?? null,
      bands: about(band, name).flat(),
      merges: about(merge, name),
    })),
  };
}
