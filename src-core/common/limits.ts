import { InputError } from './problems';

export interface Range {
  least: number;
  most: number;
  whole?: boolean;
}

/** A range, with the name under which a number outside it is refused. */
export interface Limit extends Range {
  name: string;
}

export const PROBABILITY: Range = { least: 0.0001, most: 0.9999 };
export const SHARE: Range = { least: 0, most: 1 };
export const AMOUNT: Range = { least: 0, most: 1e15 };

export function checkLimit(
  value: number,
  { name, least, most, whole }: Limit,
  show: (value: number) => string = String,
): number {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  throw new InputError(
    'invalid-setting',
    `${name} must be a ${whole ? 'whole ' : ''}number from ${show(least)} to ${show(most)}.`,
  );
}
