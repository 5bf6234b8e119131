const CODES = new Set(Intl.supportedValuesOf('currency'));

/** Signs that stand for one currency alone. */
const SIGNS: Record<string, string> = {
  '€': 'EUR',
  '£': 'GBP',
  '₺': 'TRY',
  TL: 'TRY',
  '₽': 'RUB',
  '₴': 'UAH',
  '₹': 'INR',
  '₩': 'KRW',
  '₪': 'ILS',
  US$: 'USD',
  C$: 'CAD',
  CA$: 'CAD',
  A$: 'AUD',
  AU$: 'AUD',
  NZ$: 'NZD',
  HK$: 'HKD',
  S$: 'SGD',
  R$: 'BRL',
  ZŁ: 'PLN',
  KČ: 'CZK',
  FT: 'HUF',
  SFR: 'CHF',
};

/** The ISO code that a whole text is or stands for. A sign that several currencies share, such as $ or kr, stays as it is. */
export function currencyNamed(text: string): string | undefined {
  const bare = text.trim().replace(/\.$/, '').toUpperCase();
  if (CODES.has(bare)) return bare;
  return SIGNS[bare] ?? (/^(?:\p{Sc}|KR)$/u.test(bare) ? bare.toLowerCase() : undefined);
}

/** The currency that is written with an amount: "1 250 €", "USD 80". */
export function currencyOfAmount(text: string): string | undefined {
  const [first, last] = [text.charCodeAt(0), text.charCodeAt(text.length - 1)];
  // Most cells begin and end with a digit, and a million of them must cost nothing.
  const isPlain = first >= 48 && first <= 57 && last >= 48 && last <= 57;
  return isPlain ? undefined : currencyNamed(text.replace(/[-−–+\d.,\s'’()]/g, ''));
}

/** The currency that a number format shows: `[$€-407]`, `"CHF"` or a bare sign. `[$-409]` names only a language. */
export function currencyOfFormat(format: string): string | undefined {
  const [positive] = format.split(';');
  const tagged = /\[\$([^\]-]+)/.exec(positive)?.[1];
  return currencyNamed(tagged ?? positive.replace(/\[[^\]]*\]|[_*].|[-+#0?.,\s"\\()]/g, ''));
}
