import { z } from 'zod';
import type { Limit } from '../../valuation/settings';

// The content policy forbids the code generation that Zod would otherwise try.
z.config({ jitless: true });

/** An unknown key is refused, since dropping it would lose part of the file in silence. */
export const object = z.strictObject;

export const within = ({ least, most, whole }: Limit): z.ZodNumber =>
  (whole ? z.int() : z.number()).min(least).max(most);

export const amounts = z.array(z.number().nullable());

export const source = object({
  file: z.string(),
  sheet: z.string().optional(),
  range: z.string().optional(),
  hash: z.string().optional(),
});
