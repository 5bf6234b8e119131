import { plainWords } from './words';

/** From one upwards, in English, French and German. */
const NUMBERS = [
  'one|un|ein|einem',
  'two|deux|zwei',
  'three|trois|drei',
  'four|quatre|vier',
  'five|cinq|funf',
  'six|sechs',
  'seven|sept|sieben',
  'eight|huit|acht',
  'nine|neuf|neun',
  'ten|dix|zehn',
  'eleven|onze|elf',
  'twelve|douze|zwolf',
  'thirteen|treize|dreizehn',
  'fourteen|quatorze|vierzehn',
  'fifteen|quinze|funfzehn',
  'sixteen|seize|sechzehn',
  'seventeen|siebzehn',
  'eighteen|achtzehn',
  'nineteen|neunzehn',
  'twenty|vingt|zwanzig',
].map((spellings) => spellings.split('|'));

const FIRST_YEAR =
  /^(?:(?:as )?at )?(?:the )?end of (?:the )?(?:\w+ )?year$|^(?:a la )?fin d(?:e l)? (?:annee|exercice)\b|^(?:am )?ende des \w*jahre?s$|^(?:initial|original) estimate$/;
const LATER =
  /^(?:after|apres|nach) (\w+) (?:years?|ans?|jahr(?:en)?)$|^(\w+) (?:years?|ans?|jahre?) (?:later|after|apres|plus tard|spater)$/;

/** The years since the end of the origin year, as annual reports spell them: "At end of accident year", "Two years later". */
export function speltAge(text: string): number | undefined {
  if (!/year|\ban|exercice|jahr|estimate/i.test(text)) return undefined;
  const words = plainWords(text);
  if (FIRST_YEAR.test(words)) return 0;
  const [, before, after] = LATER.exec(words) ?? [];
  const number = before ?? after ?? '';
  if (/^\d\d?$/.test(number)) return Number(number);
  return NUMBERS.findIndex((spellings) => spellings.includes(number)) + 1 || undefined;
}
