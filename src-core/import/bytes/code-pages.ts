import { lazy } from '../../common/problems';
import { indices, sum } from '../../numerics/arrays';
import type { Encoding } from '../options';

/*
 * Tells code pages apart by how surprising each makes the words of a file, in bits. Detection libraries weigh
 * letter sequences in running prose; a table of figures has only a few short names to go on.
 */

interface Language {
  encoding: Encoding;
  /** The bits by which it is less expected than Windows-1252. */
  prior: number;
  /** The bits for a letter outside ASCII, given the characters before it in its word and the one after. */
  cost(letter: string, before: string, after: string): number;
}

const UNHEARD_OF = 20;
const SYMBOLS = '€£¥°§·²ºª«»–—‘’“”„…№\u00a0\u3000、。・（）：，／％－ー';
const isAscii = (letter: string): boolean => /[a-z]/i.test(letter);
const caseCost = (letter: string, before: string): number =>
  /\p{Lu}/u.test(letter) && /\p{Ll}$/u.test(before) ? 8 : 0;

/** Accented letters stand among plain ones, seldom two in a row and hardly ever three. */
function latin(encoding: Encoding, prior: number, letters: string): Language {
  return {
    encoding,
    prior,
    cost(letter, before) {
      const run = /[^a-z]*$/i.exec(before)?.[0].length ?? 0;
      const known = letters.includes(letter) || letters.includes(letter.toLowerCase());
      return known ? 5 + 3 * run * run + caseCost(letter, before) : UNHEARD_OF;
    },
  };
}

/** An alphabet of its own, with its letters in three bands from common to rare. */
function alphabet(encoding: Encoding, vowels: string, bands: string[]): Language {
  return {
    encoding,
    prior: 4,
    cost(letter, before, after) {
      const band = bands.findIndex((letters) => letters.includes(letter.toLowerCase()));
      const misplaced = isAscii(before.slice(-1)) || isAscii(after) || (letter === 'ς' && after !== '');
      const crowded =
        before.length > 1 && ![...(before.slice(-2) + letter).toLowerCase()].some((one) => vowels.includes(one));
      return band < 0
        ? UNHEARD_OF
        : 4 + 1.75 * band + caseCost(letter, before) + (misplaced ? 8 : 0) + (crowded ? 3 : 0);
    },
  };
}

/** Each of these standards puts its everyday characters under one range of first bytes. */
function doubleByte(encoding: Encoding, bits: number, [from, to]: [number, number], lowestSecond: number): Language {
  const everyday = lazy(() => {
    const decoder = new TextDecoder(encoding);
    const rowOf = (first: number): string[] =>
      indices(0xff - lowestSecond).map((k) => decoder.decode(Uint8Array.of(first, lowestSecond + k)));
    return new Set(indices(to - from + 1).flatMap((k) => rowOf(from + k)));
  });
  return {
    encoding,
    prior: 4,
    cost(letter, before, after) {
      const isKana = encoding === 'shift_jis' && /[ぁ-ヶｦ-ﾟ]/.test(letter);
      const inLatinWord = /[a-z]/.test(before.slice(-1) + after);
      return (isKana ? 8 : everyday().has(letter) ? bits : UNHEARD_OF) + (inLatinWord ? 8 : 0);
    },
  };
}

const LANGUAGES = [
  ...['äöüß', 'àâçéèêëîïôùûœ', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'].map((letters) =>
    latin('windows-1252', 0, letters),
  ),
  latin('windows-1252', 7, 'àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ'),
  latin('windows-1254', 4, 'çğıİöşüâ'),
  ...['ąćęłńóśźż', 'áäčďéěíľňóôřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'].map((letters) =>
    latin('windows-1250', 4, letters),
  ),
  alphabet('windows-1251', 'аеёиоуыэюяіїє', ['оеаинтсрвл', 'кмдпуяыьгзбчйі', 'хжшюцщэфъёїє']),
  alphabet('windows-1253', 'αεηιουωάέήίόύώϊ', ['αοιετσνηυρ', 'πκμλςωάέίόήδγ', 'χθφβξζψύώϊ']),
  doubleByte('euc-kr', 10, [0xb0, 0xc8], 0xa1),
  doubleByte('gbk', 10.5, [0xb0, 0xd7], 0xa1),
  doubleByte('shift_jis', 11, [0x88, 0x97], 0x40),
];

function surprise(text: string, { prior, cost }: Language): number {
  const words = new Set(text.split(/[^a-z\u0080-\uffff]+/i));
  const ofWord = (word: string): number[] =>
    [...word].map((letter, i) => {
      if (isAscii(letter)) return 4.5;
      const [before, after] = [word.slice(0, i), word[i + 1] ?? ''];
      return SYMBOLS.includes(letter) ? (before && after && letter !== '’' ? 9 : 6) : cost(letter, before, after);
    });
  return prior + sum([...words].flatMap(ofWord));
}

const BYTES_JUDGED = 4000;

/** The code page in which the text reads most like one language. */
export function likeliestCodePage(
  bytes: Uint8Array,
  decode: (bytes: Uint8Array, encoding: Encoding) => string,
): Encoding {
  const sample = foreignWords(bytes);
  const costs = LANGUAGES.map((language) => surprise(decode(sample, language.encoding), language));
  return LANGUAGES[costs.indexOf(Math.min(...costs))].encoding;
}

/** The first few distinct words with a byte outside ASCII. No second byte of a character lies under 0x40. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const seen = new Set<string>();
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < BYTES_JUDGED; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (bytes[start - 1] >= 0x40) start--;
    while (bytes[at] >= 0x40) at++;
    const word = bytes.subarray(start, Math.min(at, start + 200));
    const key = word.join();
    if (!seen.has(key)) sample.push(...word, 0x20);
    seen.add(key);
  }
  return Uint8Array.from(sample);
}
