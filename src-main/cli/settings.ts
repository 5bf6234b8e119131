import type { Option } from 'commander';
import { BASIS_IDS, type BasisId } from '../../src-core/capital/bases';
import { defaultSettings, LIMITS, PUBLISHED_SETUP, type Settings } from '../../src-core/project/settings';
import { CLUSTERS, EXPOSURES, LEVELS, SCALES, type ModelSettings } from '../../src-core/reserving/settings';
import { choice, given, grouped, listOf, numberIn, option } from './arguments';

export interface SettingFlags extends Partial<ModelSettings> {
  quantiles?: number[];
  rearrange: boolean;
  published?: boolean;
  basis?: BasisId;
  coc?: number;
  rate?: number;
}

export function settingOptions(): Option[] {
  return [
    ...grouped('Quantile regression', [
      option(
        '--quantiles <q,q>',
        'levels as fractions (default: 0.5,0.6,0.75,0.9,0.95,0.995)',
        listOf(numberIn(LIMITS.quantile)),
      ),
      choice('--scale <scale>', 'the scale of the response (default: log)', SCALES),
      option('--no-rearrange', 'leave crossing fits unsorted'),
      choice('--exposure <exposure>', 'what amounts are divided by (default: none)', EXPOSURES),
      choice('--level <level>', 'the longitudinal intercepts (default: own)', LEVELS),
      choice('--cluster <cluster>', 'the cells that are correlated (default: calendar)', CLUSTERS),
      option('--published', 'the set-up of Badounas and Pitselis (2020)'),
      option('--tail <factor>', 'a tail factor for every method', numberIn(LIMITS.tail)),
    ]),
    ...grouped('Risk margin', [
      choice('--basis <basis>', 'how the SCR is projected (default: quantile-spread)', BASIS_IDS),
      option('--coc <rate>', 'the cost of capital, with no taper (default: 0.06)', numberIn(LIMITS.costOfCapital)),
      option('--rate <rate>', 'a flat risk-free rate', numberIn(LIMITS.rate)),
    ]),
  ];
}

export function settingsFrom(flags: SettingFlags): Settings {
  const defaults = defaultSettings();
  const { scale, exposure, level, cluster, tail, quantiles, rearrange, basis, coc, rate } = flags;
  return {
    ...defaults,
    ...given({ quantiles, rearrange }),
    model: {
      ...defaults.model,
      ...(flags.published && PUBLISHED_SETUP),
      ...given({ scale, exposure, level, cluster, tail }),
    },
    margin: { ...defaults.margin, ...given({ basis, costOfCapital: coc, rate }) },
  };
}
