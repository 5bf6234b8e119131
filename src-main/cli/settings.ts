import type { Option } from 'commander';
import { curveFor, readCurves } from '../../src-core/import/curve';
import { MODEL_SETTINGS, QUANTILE_SETTINGS, type Priors } from '../../src-core/reserving/settings';
import { defaultSettings, PUBLISHED_SETUP, SETTINGS, type Settings } from '../../src-core/valuation/settings';
import { readInput } from '../files/disk';
import { given, grouped, listOf, oneOf, option, pair } from './arguments';
import { parserOf, settingOptions, withFlags } from './setting-options';

/** The flags that do more than set one value. `withFlags` reads the others. */
export interface SettingFlags {
  published?: boolean;
  priors?: [keyof Priors, number][];
  coc?: number;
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
  const { margin, adjustment } = SETTINGS;
  return [
    ...settingOptions({ margin, adjustment }).map((one) => (one.long === '--coc' ? one.conflicts('regime') : one)),
    ...grouped('Discounting', [
      option('--curve <file>', "EIOPA's workbook, or a table of spot rates").conflicts('rate'),
      option('--currency <code>', "the curve in EIOPA's workbook, by currency or country (default: EUR)"),
    ]),
  ];
}

export async function settingsFrom(flags: SettingFlags): Promise<Settings> {
  const { model, margin, ...others } = defaultSettings();
  const curves = flags.curve === undefined ? [] : await readCurves(await readInput(flags.curve), flags.curve);
  const curve = curves.length > 1 ? curveFor(curves, flags.currency ?? 'EUR', flags.curve ?? '') : curves[0];
  const start: Settings = {
    ...others,
    model: {
      ...model,
      ...(flags.published && PUBLISHED_SETUP),
      priors: { ...model.priors, ...Object.fromEntries(flags.priors ?? []) },
    },
    margin: {
      ...margin,
      ...given({ curve, valuationDate: flags.valuationDate }),
      regime: flags.coc === undefined ? margin.regime : 'custom',
    },
  };
  const settings = withFlags(SETTINGS, start, flags);
  return { ...settings, quantiles: [...new Set(settings.quantiles)].sort((a, b) => a - b) };
}
