import { z } from 'zod';
import { BASIS_IDS } from '../../capital/bases';
import { REGIME_IDS } from '../../capital/regimes';
import { SEGMENT_IDS } from '../../capital/segments';
import { SIMPLIFICATIONS } from '../../capital/settings';
import { attempt, InputError } from '../../common/problems';
import { AVERAGES, TAIL_CURVES } from '../../reserving/line';
import { METHOD_IDS } from '../../reserving/methods';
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
import { COMPANIONS, paired, type Companion } from '../../triangle/pairing';
import { checked, GRAINS, MEASURES, type Triangle } from '../../triangle/triangle';
import type { Project } from '../project';
import { LIMITS, MOST_QUANTILES } from '../../valuation/settings';
import { amounts, object, source, within } from './parts';
import { ratemakingSchema } from './ratemaking';

const grain = z.literal(Object.values(GRAINS));
const plainTriangle = object({
  name: z.string().min(1),
  origins: z.array(z.string()).max(600),
  developments: z.array(z.string()).max(600),
  basis: z.enum(['cumulative', 'incremental']),
  values: z.array(amounts),
  originGrain: grain,
  developmentGrain: grain,
  originStarts: z.array(z.int().min(0).max(30_000)),
  dated: z.boolean(),
  ages: z.array(z.int().min(1).max(10_000)),
  premiums: amounts.optional(),
  originCounts: amounts.optional(),
  measure: z.enum(MEASURES).optional(),
  source: source.optional(),
});

const triangle: z.ZodType<Triangle> = plainTriangle
  .extend({
    get counts() {
      return triangle.optional();
    },
    get incurred() {
      return triangle.optional();
    },
  })
  .superRefine((value: Triangle, context) => {
    const outcome = attempt(() =>
      (Object.keys(COMPANIONS) as Companion[]).reduce(
        (own, role) => (own[role] ? paired(own, role, own[role]) : own),
        checked(value),
      ),
    );
    if (outcome instanceof InputError) context.addIssue(outcome.message);
  });

const warning = object({
  code: z.string(),
  message: z.string(),
  cell: object({ origin: z.int().optional(), development: z.int().optional() }).optional(),
});

const line = object({
  triangle,
  selection: object({
    excluded: z.array(object({ origin: z.string(), development: z.string() })),
    latest: within(LIMITS.latest).nullable(),
    dropHigh: z.boolean(),
    dropLow: z.boolean(),
    average: z.enum(AVERAGES),
    overrides: z.array(object({ development: z.string(), factor: within(LIMITS.factor), note: z.string() })),
    tail: object({
      curve: z.enum(TAIL_CURVES),
      factor: within(LIMITS.tail),
      se: within(LIMITS.error).nullable(),
      sigma: within(LIMITS.error).nullable(),
    }),
  }),
  lossRatio: within(LIMITS.lossRatio).nullable(),
  importWarnings: z.array(warning),
  blends: z.array(
    object({
      origins: z.array(z.string()),
      weights: z
        .partialRecord(z.enum(METHOD_IDS), z.number().min(0))
        .refine((weights) => Object.values(weights).some(Boolean), 'a blend needs a positive weight'),
      reason: z.string(),
    }),
  ),
  capital: object({
    segment: z.enum(SEGMENT_IDS).nullable(),
    sigma: z.union([z.enum(['standard', 'usp']), within(LIMITS.sigma)]),
  }),
  booked: within(LIMITS.amount).nullable(),
  square: z.array(amounts).optional(),
}).refine(
  ({ square, triangle: { origins, developments } }) =>
    !square || (square.length === origins.length && square.every(({ length }) => length === developments.length)),
  'the square is not the size of its triangle',
);

const prior = within(LIMITS.prior);
const settings = object({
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

const lines = z
  .array(line)
  .refine((all) => new Set(all.map((one) => one.triangle.name)).size === all.length, 'two lines have the same name');

export const projectSchema: z.ZodType<Project> = object({
  undertaking: z.string(),
  settings,
  lines,
  previous: object({ settings, lines: lines.min(1) }).nullable(),
  audit: z.array(
    object({ time: z.iso.datetime(), line: z.string().optional(), action: z.string(), reason: z.string().optional() }),
  ),
  ratemaking: ratemakingSchema.nullable(),
});
