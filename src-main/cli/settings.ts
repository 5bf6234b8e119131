import type { Option } from 'commander';
import { BASIS_IDS, type BasisId } from '../../src-core/capital/bases';
import { REGIME_IDS, type RegimeId } from '../../src-core/capital/regimes';
import { SIMPLIFICATIONS, type CapitalSettings } from '../../src-core/capital/settings';
import { curveFor, readCurves } from '../../src-core/import/curve';
import { defaultSettings, LIMITS, PUBLISHED_SETUP, type Settings } from '../../src-core/valuation/settings';
import { DISTRIBUTION_IDS, type MethodId } from '../../src-core/reserving/methods';
import {
  CLUSTERS,
  EXPOSURES,
  LAST_SIGMAS,
  LEVELS,
  MACK_DISTRIBUTIONS,
  PARAMETER_RISKS,
  PROCESSES,
  RESIDUAL_COVARIANCES,
  SCALES,
  type ModelSettings,
  type Priors,
} from '../../src-core/reserving/settings';
import { readInput } from '../files/disk';
import { choice, given, grouped, listOf, numberIn, oneOf, option, pair, wordOrNumber } from './arguments';

export interface SettingFlags
  extends
    Partial<Omit<ModelSettings, 'priors'>>,
    Partial<Pick<CapitalSettings, 'simplification' | 'operational' | 'otherRisks'>> {
  quantiles?: number[];
  rearrange: boolean;
  published?: boolean;
  priors?: [keyof Priors, number][];
  basis?: BasisId;
  regime?: RegimeId;
  coc?: number;
  taper?: number;
  taperFloor?: number;
  taperShift?: number;
  rate?: number;
  curve?: string;
  currency?: string;
  valuationDate?: string;
  raMethod?: MethodId;
  raLevel?: number;
  raCoc?: number;
  raAmount?: number;
}

export function simulationOptions(sims: number): Option[] {
  return [
    option('--sims <n>', `the number of simulations (default: ${sims})`, numberIn(LIMITS.sims)),
    option('--seed <n>', 'one seed gives one result (default: 1)', numberIn(LIMITS.seed)),
  ];
}

export function modelOptions(): Option[] {
  const { priors, sims } = defaultSettings().model;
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
    ]),
    ...grouped('Other methods', [
      option(
        '--last-sigma <rule>',
        `${LAST_SIGMAS.join(', ')} or a value (default: mack)`,
        wordOrNumber(LAST_SIGMAS, LIMITS.error),
      ),
      choice('--parameter-risk <rule>', "Mack's estimation error (default: mack)", PARAMETER_RISKS),
      choice('--mack-distribution <law>', "behind Mack's quantiles (default: lognormal)", MACK_DISTRIBUTIONS),
      option(
        '--correlation <rho>',
        'between lines, where a method does not estimate it (default: 0.5)',
        numberIn(LIMITS.correlation),
      ),
      option('--iterations <n>', 'of Benktander (default: 2)', numberIn(LIMITS.iterations)),
      option('--decay <weight>', 'of Cape Cod (default: 1)', numberIn(LIMITS.decay)),
      option(
        '--separate-steps <n>',
        'the last steps that multivariate fits line by line (default: lines + 1)',
        numberIn(LIMITS.separateSteps),
      ),
      choice('--residual-covariance <rule>', 'of multivariate (default: plain)', RESIDUAL_COVARIANCES),
      choice('--process <law>', "the bootstrap's process error (default: gamma)", PROCESSES),
      option(
        '--priors <name=sd,...>',
        `of predictive (default: ${Object.entries(priors)
          .map((entry) => entry.join('='))
          .join()})`,
        listOf(pair(oneOf(Object.keys(priors)), numberIn(LIMITS.prior))),
      ),
      ...simulationOptions(sims),
    ]),
  ];
}

export function marginOptions(): Option[] {
  return [
    ...grouped('Risk margin', [
      choice('--basis <basis>', 'how the SCR is projected (default: quantile-spread)', BASIS_IDS),
      choice('--regime <regime>', 'the rules (default: those that the valuation date proposes)', REGIME_IDS),
      option(
        '--coc <rate>',
        'a cost of capital of your own; alone, it has no taper',
        numberIn(LIMITS.costOfCapital),
      ).conflicts('regime'),
      option('--taper <lambda>', "replaces the regime's taper", numberIn(LIMITS.taper)),
      option('--taper-floor <weight>', 'replaces its floor', numberIn(LIMITS.floor)),
      option('--taper-shift <0|1>', '1 raises the taper to the power t + 1', numberIn(LIMITS.taperShift)),
      option('--rate <rate>', 'a flat risk-free rate', numberIn(LIMITS.rate)).conflicts('curve'),
      option('--curve <file>', "EIOPA's workbook, or a table of spot rates"),
      option('--currency <code>', "the curve in EIOPA's workbook, by currency or country (default: EUR)"),
      choice('--simplification <kind>', 'of the SCR run-off (default: none)', SIMPLIFICATIONS),
      option('--operational', 'add operational risk'),
      option('--other-risks <amount>', "today's capital for risks that are not modelled", numberIn(LIMITS.amount)),
    ]),
    ...grouped('IFRS 17 risk adjustment', [
      choice('--ra-method <method>', 'the distribution of the claims (default: bootstrap)', DISTRIBUTION_IDS),
      option('--ra-level <q>', 'the level of VaR and TVaR (default: 0.75)', numberIn(LIMITS.quantile)),
      option('--ra-coc <rate>', "the entity's cost of capital (default: 0.06)", numberIn(LIMITS.costOfCapital)),
      option('--ra-amount <amount>', 'an adjustment to find the confidence level of', numberIn(LIMITS.amount)),
    ]),
  ];
}

export async function settingsFrom(flags: SettingFlags): Promise<Settings> {
  const defaults = defaultSettings();
  const {
    quantiles,
    rearrange,
    basis,
    coc,
    taper,
    taperShift,
    rate,
    valuationDate,
    simplification,
    operational,
    otherRisks,
  } = flags;
  const model = Object.entries(flags).filter(([key]) => key in defaults.model);
  const curves = flags.curve === undefined ? [] : await readCurves(await readInput(flags.curve), flags.curve);
  const curve = curves.length > 1 ? curveFor(curves, flags.currency ?? 'EUR', flags.curve ?? '') : curves[0];
  return {
    ...defaults,
    ...given({ quantiles: quantiles && [...new Set(quantiles)].sort((a, b) => a - b), rearrange }),
    model: {
      ...defaults.model,
      ...(flags.published && PUBLISHED_SETUP),
      ...Object.fromEntries(model),
      priors: { ...defaults.model.priors, ...Object.fromEntries(flags.priors ?? []) },
    },
    margin: {
      ...defaults.margin,
      ...given({
        basis,
        regime: coc === undefined ? flags.regime : 'custom',
        rate,
        curve,
        valuationDate,
        simplification,
        operational,
        otherRisks,
      }),
      rules: given({ costOfCapital: coc, taper, floor: flags.taperFloor, taperShift }),
    },
    adjustment: {
      ...defaults.adjustment,
      ...given({ method: flags.raMethod, level: flags.raLevel, costOfCapital: flags.raCoc, amount: flags.raAmount }),
    },
  };
}
