import type { SegmentId } from '../../line/segments';
import { MEASURE_WORDS } from '../grid/measures';
import { mentions } from '../grid/vocabulary';
import { anyOf, plainWords } from '../grid/words';
import { isMoneyWord } from './money-words';
import { ROLE_WORDS } from './role-words';

const MOTOR = `motor*, auto, autos, automo*, ppauto, comauto, *autoliab*, fleets?, flottes?, vehic*, cars?, trucks?, kfz*, kraftfahr*, mtpl, rca, αυτοκιν*, komunikac*, trafik`;

/** The first that a name matches is proposed. */
const SEGMENT_WORDS: [SegmentId, RegExp][] = [
  [
    'workers-compensation',
    anyOf(
      `workers?, wc, wkcomp, work comp, accidents? d[eu] travail, arbeitsunfall*, acidentes de trabalho, arbeidsongevallen`,
    ),
  ],
  ['marine', anyOf(`marine, aviation, transport*, cargo, maritim*, trasporti, luftfahrt*`)],
  [
    'other-motor',
    anyOf(
      `*casco, *kasko, own damage, physical damage, (?:other|hull) motor, motor (?:other|hull|damage|od), dommages? auto, auto dommages?`,
    ),
  ],
  ['motor-liability', anyOf(MOTOR)],
  ['legal-expenses', anyOf(`legal, rechtsschutz*, juridique, juridica, rechtsbijstand, tutela legale`)],
  ['credit', anyOf(`credit*, suret*, kredit*, caution*, caucion, cauzion*, mortgage*, bonds?`)],
  [
    'general-liability',
    anyOf(
      `*liab*, casualty, gl, *haftpflicht*, responsab*, rc, rcg, aansprakelijk*, ansvar*, medmal, med mal, malpractice, professional, d o, ευθυνη*`,
    ),
  ],
  [
    'property',
    anyOf(
      `propert*, fire, home*, household*, buildings?, engineering, incendi*, habitation, mrh, multirisque*, multirriesgo*, feuer*, sach, sachvers*, *gebaude*, hausrat*, hogar, brand, πυρος`,
    ),
  ],
  [
    'medical-expense',
    anyOf(`health*, medical, dental, sante, maladie, kranken*, salud, saude, malatti*, zorg*, υγεια*`),
  ],
  [
    'income-protection',
    anyOf(`income, disabilit*, personal accident, unfall*, prevoyance, infortuni, accidentes, ongevallen`),
  ],
  ['assistance', anyOf(`assistance, asistencia, assistenza, travel, reise*, beistand*`)],
  ['miscellaneous', anyOf(`miscellaneous, misc, financial loss*, pecuniair*, cyber, pets?`)],
];

export function segmentNamed(name: string): SegmentId | undefined {
  const words = plainWords(name);
  return SEGMENT_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** A noun that is followed by the name or number of some business: Company A, line 2. */
const BUSINESS_NOUN = anyOf(
  `compan*, insurer, entity, entities, lobs?, lines?, segment*, class, classes, portfolios?, products?, branch*, sparte*, ramo*, region*, country, book, business, cover*, peril*, grcode, grname, group, societe, gesellschaft`,
);
const KIND_OF_BUSINESS = anyOf(
  `personal, private, commercial, general, bodily, injury, bi, pd, damage, corporel*, materiel*, employers?, public, other`,
);

/** True for the heading of a column whose values name lines of business. */
export const headsLines = (heading: string): boolean => BUSINESS_NOUN.test(plainWords(heading));

/** The words of a name that are known to tell one business from another. */
export function businessWords(words: readonly string[]): string[] {
  const known = (word: string): boolean => segmentNamed(word) !== undefined || KIND_OF_BUSINESS.test(word);
  return words.filter((word, i) => known(word) || (i > 0 && BUSINESS_NOUN.test(words[i - 1])));
}

/** Words that any triangle's title may have. */
const COMMON = anyOf(
  `claims?, loss, losses, amounts?, values?, costs?, triangles?, triangul*, triangol*, *dreieck*, driehoek*, run, off, runoff, tri, data, donnees, daten, datos, tables?, tableau, sheet, feuil*, tabelle, hoja, foglio, planilha, blad, arkusz,
  sinistr*, siniestr*, schaden, schade*, szkod*, montants?, importes?, betrag*, number, num, numero, as, at, au, zum, al, on, for, per, with, only, und, et, y, e, la, le, les, el, los, der, die, von, van, da, do, dos, dei, plus, estimates?, non, not, basis, notes?, source, figures, input*, summary, analys*, history, historical, base, raw, observed, actual, pasted, cells, direct, factors?, account, dollars?, pounds?,
  jan*, feb*, mar, march, apr*, may, jun, june, jul, july, aug, august, sept*, oct*, nov, novem*, dec, decem*, dezem*, (?:fy|ye|cy|q\\d)?(?:19|20)\\d\\d(?:q\\d)?, q[1-4], 0+s?`,
);
const ABOUT_VIEW = [
  ...Object.values(MEASURE_WORDS),
  ...(['gross', 'net', 'ceded', 'closed', 'open', 'reported'] as const).map((word) => ROLE_WORDS[word]),
];

const isAboutView = (word: string): boolean => ABOUT_VIEW.some((words) => words.test(word));

function isCommon(word: string): boolean {
  const plain = plainWords(word);
  if (segmentNamed(plain)) return false;
  const ofAxes = mentions(plain, 'origin', 'development', 'valuation', 'time', 'filler', 'cumulative', 'incremental');
  return isAboutView(plain) || COMMON.test(plain) || ofAxes || isMoneyWord(word);
}

const DATE = /\b\d{1,4}([./-])\d{1,2}\1\d{2,4}\b|\b\d{1,2}(?:st|nd|rd|th|\.)? \p{L}{3,9} \d{4}\b/gu;
const PHRASES =
  /\b(?:net|gross|brut)\S* (?:of|de) re(?:in|as)sur\S+|\bo\/s\b|\bto date\b|(?<=\b(?:sheet|feuil|tabelle|hoja|foglio|planilha|blad|arkusz|table|triangle|block|step)e?) ?\d+\b|\(\d+\)$/giu;

function without(text: string, drops: (word: string) => boolean): string {
  const spaced = text.replace(/(?<=\p{L}{2})(paid|incurred)/giu, ' $1').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, '\u200b');
  const kept = spaced.replace(/[\p{L}\p{M}\d]+/gu, (word) => (drops(word) ? '' : word)).replaceAll('\u200b', '');
  return kept
    .replace(/\([^\p{L}\d]*\)/gu, '')
    .replace(/([\s,;:_/–-])[\s,;:_/'–-]+/g, (run) =>
      /[-–]/.test(run) && run.length > 2 ? ' - ' : run.includes(',') ? ', ' : ' ',
    )
    .replace(/^[^\p{L}\d]+|[^\p{L}\d)]+$/gu, '');
}

/** What is left of a title, a sheet's name or a file's once it no longer says which view, unit or date it is. */
export function nameIn(text: string): string {
  const undated = text.replace(DATE, '').replace(PHRASES, '');
  return undated === text ? lacking(text, isCommon) : without(undated, isCommon);
}

/** The text without these words, or as it is if it has none. */
function lacking(text: string, drops: (word: string) => boolean): string {
  const shorter = without(text, drops);
  return plainWords(shorter).replaceAll(' ', '') === plainWords(text).replaceAll(' ', '') ? text : shorter;
}

/** The same for a name that is given whole, as in a column of line names: only a plain word for the view is no part of it. */
export const lineNameIn = (value: string): string =>
  lacking(value, (word) => /^(?:paid|incurred|gross|net|ceded)$/i.test(word));

/**
 * The line that each value of a column names. "Open market" is a line; "Motor OS" is a view of one only because the
 * column has another Motor.
 */
export function lineNamesIn(values: readonly string[]): Map<string, string> {
  const stems = values.map((value) =>
    lacking(value, (word) => isAboutView(plainWords(word)) || /^(?:claims?|number|of)$/i.test(word)),
  );
  const shared = (stem: string): boolean => stems.indexOf(stem) !== stems.lastIndexOf(stem);
  return new Map(
    values.map((value, i) => [value, stems[i] !== value && shared(stems[i]) ? stems[i] : lineNameIn(value)]),
  );
}

export const wordsOf = (name: string): string[] => plainWords(name).split(' ').filter(Boolean);
