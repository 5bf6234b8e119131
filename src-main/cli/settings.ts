import type { Option } from 'commander';
import { curvesFor, readCurves } from '../../src-core/import/curve';
import { LINE_SETTINGS } from '../../src-core/line/settings';
import { MODEL_SETTINGS, QUANTILE_SETTINGS, type Priors } from '../../src-core/reserving/settings';
import type { ValuedLine } from '../../src-core/valuation/close';
import { foreignCurrencies, portfolioOf } from '../../src-core/valuation/portfolio';
import { defaultSettings, LIMITS, PUBLISHED_SETUP, SETTINGS, type Settings } from '../../src-core/valuation/settings';
import { readInput } from '../files/disk';
import { given, grouped, listOf, numberIn, oneOf, option, pair } from './arguments';
import { parserOf, settingOptions, withFlags } from './setting-options';

/** The flags that do more than set one value. `withFlags` reads the others. */
export interface SettingFlags {
  published?: boolean;
  priors?: [keyof Priors, number][];
  coc?: number;
  fx?: [string, number][];
  curve?: string;
  currency?: string;
  valuationDate?: string;
}

function prior(text: string): [keyof Priors, number] {
  const { priors } = MODEL_SETTINGS;
  const [name, value] = pair(oneOf(Object.keys(priors) as (keyof Priors)[]), String)(text);
  return [name, parserOf(priors[name])(value)];
}

export function modelOptions(): Option[] {
  const priors = Object.entries(defaultSettings().model.priors).map((entry) => entry.join('='));
  return [
    ...settingOptions({ QUANTILE_SETTINGS, MODEL_SETTINGS }),
    ...grouped('Quantile regression', [option('--published', 'the set-up of Badounas and Pitselis (2020)')]),
    ...grouped('Simulation', [
      option('--priors <name=sd,...>', `of predictive (default: ${priors.join()})`, listOf(prior)),
    ]),
  ];
}

export function marginOptions(): Option[] {
  const { margin, adjustment, reporting } = SETTINGS;
  return [
    ...settingOptions({ reporting, margin, adjustment }).map((one) =>
      one.long === '--coc' ? one.conflicts('regime') : one,
    ),
    ...grouped('Currencies', [
      option(
        '--fx <code=rate,...>',
        'what one unit of a currency is worth in the reporting currency',
        listOf(pair(parserOf(LINE_SETTINGS.currency), numberIn(LIMITS.exchangeRate))),
      ),
    ]),
    ...grouped('Discounting', [
      option('--curve <file>', "EIOPA's workbook, or a table of spot rates").conflicts('rate'),
      option(
        '--currency <code>',
        "the curve in EIOPA's workbook, by currency or country (default: the reporting currency, else EUR)",
      ),
    ]),
  ];
}

export async function settingsFrom(flags: SettingFlags, lines: ValuedLine[]): Promise<Settings> {
  const { model, margin, reporting, ...others } = defaultSettings();
  const start: Settings = {
    ...others,
    reporting: { ...reporting, rates: Object.fromEntries(flags.fx ?? []) },
    model: {
      ...model,
      ...(flags.published && PUBLISHED_SETUP),
      priors: { ...model.priors, ...Object.fromEntries(flags.priors ?? []) },
    },
    margin: {
      ...margin,
      ...given({ valuationDate: flags.valuationDate }),
      regime: flags.coc === undefined ? margin.regime : 'custom',
    },
  };
  const settings = withFlags(SETTINGS, start, flags);
  if (flags.curve !== undefined) {
    const close = { lines, settings };
    const found = await readCurves(await readInput(flags.curve), flags.curve);
    const currency = flags.currency ?? portfolioOf(close).currency ?? 'EUR';
    Object.assign(settings.margin, curvesFor(found, currency, foreignCurrencies(close), flags.curve));
  }
  return { ...settings, quantiles: [...new Set(settings.quantiles)].sort((a, b) => a - b) };
}
