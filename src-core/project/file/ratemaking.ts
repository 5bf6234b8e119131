import { z } from 'zod';
import { PRINCIPLE_IDS, PRINCIPLES } from '../../ratemaking/principles';
import { DISPERSIONS, RATING_MODELS, SEVERITIES, TOTALS, WEIGHTS, type RatingModelId } from '../../ratemaking/settings';
import { LIMITS } from '../../valuation/settings';
import type { Ratemaking } from '../ratemaking';
import { object, within } from './parts';

const policies = object({
  name: z.string(),
  hash: z.string().optional(),
  cost: z.array(z.number().min(0)).min(1),
  exposure: z.array(z.number().positive().max(1)),
  counts: z.array(z.number()).optional(),
  countFault: z.string().optional(),
  columns: z.array(
    object({
      name: z.string(),
      levels: z.array(z.string()),
      codes: z.array(z.int().min(0)),
      fault: z.string().optional(),
    }),
  ),
}).refine(
  ({ cost, exposure, counts = cost, columns }) =>
    [exposure, counts, ...columns.map(({ codes }) => codes)].every(({ length }) => length === cost.length) &&
    columns.every(({ codes, levels }) => codes.every((code) => code < levels.length)),
  'the columns do not agree',
);

export const ratemakingSchema: z.ZodType<Ratemaking> = object({
  settings: object({
    factors: z.array(
      object({
        name: z.string(),
        bands: z.array(z.number()),
        merges: z.array(z.array(z.string())),
        base: z.string().nullable(),
      }),
    ),
    severity: z.enum(SEVERITIES),
    dispersion: z.enum(DISPERSIONS),
    weights: z.enum(WEIGHTS),
    degree: within(LIMITS.degree),
    kappa: within(LIMITS.kappa).nullable(),
    total: z.enum(TOTALS),
    amount: within(LIMITS.amount),
    sigma: within(LIMITS.sigma),
    epsilon: within(LIMITS.quantile),
    sims: within(LIMITS.sims),
    seed: within(LIMITS.seed),
  }),
  tariffs: z.array(
    object({
      principle: z.enum(PRINCIPLE_IDS),
      model: z.enum(Object.keys(RATING_MODELS) as RatingModelId[]),
      level: within(LIMITS.quantile),
      parameter: within(LIMITS.loading).nullable(),
    }).refine(
      ({ principle, parameter }) =>
        parameter === null || !PRINCIPLES[principle].parameter.endsWith('level') || (parameter > 0 && parameter < 1),
      'a level lies between 0 and 1',
    ),
  ),
  policies,
});
