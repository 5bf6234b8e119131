import { z } from 'zod';
import { attempt, InputError } from '../../common/problems';
import { SEGMENT_IDS } from '../../line/segments';
import { METHOD_IDS } from '../../reserving/methods';
import { AVERAGES, TAIL_CURVES } from '../../reserving/selection';
import { COMPANIONS, paired, type Companion } from '../../triangle/pairing';
import { checked, GRAINS, MEASURES, type Triangle } from '../../triangle/triangle';
import { LIMITS } from '../../valuation/settings';
import type { Project } from '../project';
import { amounts, object, source, within } from './parts';
import { ratemakingSchema } from './ratemaking';
import { settingsSchema } from './settings';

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

const lines = z
  .array(line)
  .refine((all) => new Set(all.map((one) => one.triangle.name)).size === all.length, 'two lines have the same name');

export const projectSchema: z.ZodType<Project> = object({
  undertaking: z.string(),
  settings: settingsSchema,
  lines,
  previous: object({ settings: settingsSchema, lines: lines.min(1) }).nullable(),
  audit: z.array(
    object({ time: z.iso.datetime(), line: z.string().optional(), action: z.string(), reason: z.string().optional() }),
  ),
  ratemaking: ratemakingSchema.nullable(),
});
