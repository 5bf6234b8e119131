import { z } from 'zod';
import { LIMITS, SETTINGS } from '../../valuation/settings';
import { object, schemaOf, within } from './parts';

const { margin, reporting } = SETTINGS;

const currency = z.string().regex(/^[A-Z]{3}$/);

const curve = object({
  name: z.string(),
  date: z.iso.date().nullable(),
  maturities: z.array(z.number().positive()).min(1),
  rates: z.array(within(margin.rate.limit)),
}).refine(
  ({ maturities, rates }) =>
    rates.length === maturities.length && maturities.every((maturity, i) => maturity > (maturities[i - 1] ?? 0)),
  'each maturity needs one rate, in rising order',
);

export const settingsSchema = schemaOf(
  SETTINGS,
  [margin.valuationDate, z.iso.date().nullable()],
  [margin.curve, curve.nullable()],
  [margin.curves, z.record(currency, curve)],
  [reporting.rates, z.record(currency, within(LIMITS.exchangeRate))],
);
