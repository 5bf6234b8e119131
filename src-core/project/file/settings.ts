import { z } from 'zod';
import { BASIS_IDS } from '../../capital/bases';
import { REGIME_IDS } from '../../capital/regimes';
import { SIMPLIFICATIONS } from '../../capital/settings';
import { QUANTILE_METHOD_IDS } from '../../reserving/quantile/models';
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
} from '../../reserving/settings';
import { METHOD_IDS } from '../../reserving/methods';
import { LIMITS, MOST_QUANTILES } from '../../valuation/settings';
import { object, within } from './parts';

const prior = within(LIMITS.prior);
export const settingsSchema = object({
  methods: z.array(z.enum(METHOD_IDS)).min(1).nullable(),
  quantiles: z.array(within(LIMITS.quantile)).min(1).max(MOST_QUANTILES),
  rearrange: z.boolean(),
  model: object({
    scale: z.enum(SCALES),
    exposure: z.enum(EXPOSURES),
    individualExposure: z.boolean(),
    level: z.enum(LEVELS),
    cluster: z.enum(CLUSTERS),
    lastSigma: z.union([z.enum(LAST_SIGMAS), within(LIMITS.error)]),
    parameterRisk: z.enum(PARAMETER_RISKS),
    mackDistribution: z.enum(MACK_DISTRIBUTIONS),
    correlation: within(LIMITS.correlation),
    iterations: within(LIMITS.iterations),
    decay: within(LIMITS.decay),
    separateSteps: within(LIMITS.separateSteps).nullable(),
    residualCovariance: z.enum(RESIDUAL_COVARIANCES),
    process: z.enum(PROCESSES),
    sims: within(LIMITS.sims),
    seed: within(LIMITS.seed),
    priors: object({ speed: prior, calendar: prior, scale: prior, dependence: prior, credibility: prior }),
  }),
  margin: object({
    basis: z.enum(BASIS_IDS),
    method: z.enum(QUANTILE_METHOD_IDS),
    regime: z.enum(REGIME_IDS).nullable(),
    rules: object({
      costOfCapital: within(LIMITS.costOfCapital),
      taper: within(LIMITS.taper),
      floor: within(LIMITS.floor),
      taperShift: within(LIMITS.taperShift),
    }).partial(),
    valuationDate: z.iso.date().nullable(),
    rate: within(LIMITS.rate).nullable(),
    curve: object({
      name: z.string(),
      date: z.iso.date().nullable(),
      maturities: z.array(z.number().positive()).min(1),
      rates: z.array(within(LIMITS.rate)),
    })
      .refine(
        ({ maturities, rates }) =>
          rates.length === maturities.length && maturities.every((maturity, i) => maturity > (maturities[i - 1] ?? 0)),
        'each maturity needs one rate, in rising order',
      )
      .nullable(),
    simplification: z.enum(SIMPLIFICATIONS),
    operational: z.boolean(),
    otherRisks: within(LIMITS.amount),
  }),
  adjustment: object({
    method: z.enum(METHOD_IDS),
    level: within(LIMITS.quantile),
    costOfCapital: within(LIMITS.costOfCapital),
    amount: within(LIMITS.amount).nullable(),
  }),
});
