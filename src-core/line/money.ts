/** What one in a cell stands for. */
export const MONEY_UNITS = [1, 1000, 1_000_000] as const;
export type MoneyUnit = (typeof MONEY_UNITS)[number];

export interface Denomination {
  /** An ISO 4217 code, or null where none is stated. */
  currency: string | null;
  unit: MoneyUnit;
}

const MULTIPLES = ['units', 'thousands', 'millions', 'billions', 'trillions'];

/** "EUR", "EUR thousands", "thousands" or "units", after any further division for display. */
export function describeMoney({ currency, unit }: Denomination, divisor = 1): string {
  const multiple = MULTIPLES[Math.round(Math.log10(unit * divisor) / 3)];
  return currency === null ? multiple : unit * divisor === 1 ? currency : `${currency} ${multiple}`;
}

export const readCurrency = (text: string): string | undefined =>
  /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : undefined;

/** How a currency and a unit are typed, for the settings that hold one. */
export const CURRENCY = { read: readCurrency, wanted: 'a code of three letters, such as EUR' };
export const UNIT = {
  read: (text: string): MoneyUnit | undefined =>
    MONEY_UNITS.find((unit, k) => text === String(unit) || text.toLowerCase() === MULTIPLES[k]),
  wanted: 'units, thousands or millions',
  show: (unit: MoneyUnit): string => describeMoney({ currency: null, unit }),
};
