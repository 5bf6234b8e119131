import type { OriginKind } from '../../line/line';
import type { Side } from '../../line/roles';
import { MEASURE_WORDS, measuresIn } from '../grid/measures';
import { mentions } from '../grid/vocabulary';
import { anyOf, plainWords } from '../grid/words';

export const ROLE_WORDS = {
  gross: anyOf(`gross, brut, bruts, brutes?, brutto*, brutos?, brutas?, lord[oiae], μικτ*, брутто`),
  net: anyOf(
    `net, nets, nettes?, netto*, nett[ia], netos?, netas?, liquid[oa]s?, retained, eigenbehalt*, selbstbehalt*, καθαρ*, нетто`,
  ),
  ceded: anyOf(
    `ceded, cedes?, cedees?, cessions?, zediert*, abgegeben*, cedid[oa]s?, cedut[oiae], gecedeerd*, (?:ri|reinsurance|reinsurers?(?: s)?) (?:share|recover*)`,
  ),
  closed: anyOf(
    `closed, settled, finali[sz]ed, clos, clotur*, fermes?, geschlossen*, erledigt*, cerrad*, encerrad*, fechad*, chius[ie], gesloten, afgewikkeld*, zamkniet*`,
  ),
  open: anyOf(`open, pending, ouverts?, en cours, offen*, abiert*, abert*, apert[ie], otwart*`),
  /** As often said of claims as of their cost. */
  reported: anyOf(
    `reported, rpt, rptd, notified, declares?, gemeldet*, declarad*, avisad*, denunciat*, gemeld*, zg.oszon*`,
  ),
  ratio: anyOf(
    `ratios?, rates?, taux, quoten?, percent*, pct, shares of, proportion*, patterns?, cadences?, factors?, facteurs?, faktor*, weights?, index, indices`,
  ),
  recoveries: anyOf(`recover*, salvage*, subrog*, recours, regress, regresse*, recobro*, recuper*, salvados`),
  working: anyOf(
    `projec*, projet*, proyec*, proiez*, prognos*, forecast*, complet*, vervollst*, fitted, expected, estimated, estimates? of, estimes?, predict*, future, futurs?, bootstrap*, simul*, pseudo, ult, ultimates?, ultimes?, budget*, plan, planned, stress*, log, ln,
    ibnr, bulk*, best estimate*, discounted, actualis*, inflat*, deflat*, adjusted, ajust*, as if, checks?, controle?, differences?, diff, ecarts?, workings?, calculs?, calculations?, calc, results?, resultats?, cash ?flows?,
    chain ?ladder, mack, bornhuetter*, bf, cape cod, glm, backup, copy, kopie, copie, old, draft, test`,
  ),
  total: anyOf(
    `total*, subtotal*, sum, summe, somme, suma, gesamt*, totaal, totalt, all, alle, tous, toutes, todos, tutti, overall, combined, consolid*, aggregate*, ensemble, global, razem, ogo.em, celkem, osszes*, yhteensa, toplam, συνολ*, итого, всего`,
  ),
  /** Some of a line's claims, and the words that say that a triangle holds the rest. */
  part: anyOf(`large, major, cats?, catastroph*, of which, thereof, davon, dont, graves?, gro(?:ss|ß)schad*, puntas?`),
  rest: anyOf(`attrition*, excl*, ex, without, small, normal, basis*, hors, ohne, masa`),
  benchmark: anyOf(`benchmarks?, industry, peers?, market (?:data|average|total), (?:whole|total) market, marktdaten`),
  reinsurance: anyOf(`reinsur*, reassur*, ruckversich*, reasegur*, ressegur*, riassic*, herverzek*, ri, xl, xol, qs`),
};

export type RoleWord = keyof typeof ROLE_WORDS;
export const says = (text: string, word: RoleWord): boolean => ROLE_WORDS[word].test(plainWords(text));

/** "Net of salvage" and "gross of recoveries" are not about reinsurance, and do not make a triangle one of recoveries. */
const QUALIFIER =
  /(?:^| )(?:net\S*|gross|brut\S*|before|after|less|excl\S*|incl\S*|hors|nach|vor) (?:of |de |des |di |von )?(?:salvage|subrog|recover|recours|regress|recobro|deductible|franchise|vat|tax)\S*(?: and \S+)?/g;
export const unqualified = (text: string): string => plainWords(text).replace(QUALIFIER, '');

/** What a text says that a triangle holds. `other` is nothing that a line can use. */
export type Said =
  | { measure: 'paid' | 'incurred' | 'balance' }
  | { measure: 'counts'; kind: 'reported' | 'closed' | 'open' }
  | { measure: 'other'; what: string };

/** `couldCount` is true of whole numbers, for which "closed" and "open" mean claims. */
export function measureSaid(text: string, couldCount: boolean): Said | undefined {
  const named = measuresIn(text);
  const [first] = named;
  if (first === 'average') return { measure: 'other', what: 'averages' };
  const state = says(text, 'closed') ? 'closed' : says(text, 'open') ? 'open' : undefined;
  if (first === 'counts')
    return {
      measure: 'counts',
      kind: state ?? (named.includes('paid') ? 'closed' : named.includes('balance') ? 'open' : 'reported'),
    };
  if (
    state &&
    couldCount &&
    !named.includes('paid') &&
    !named.includes('incurred') &&
    !/reserv|amount|cost/i.test(text)
  )
    return { measure: 'counts', kind: state };
  // "Paid and incurred" heads both, and says nothing of either.
  if (named.includes('paid') && named.length > 1) return undefined;
  if (first) return { measure: first };
  return mentions(text, 'premium') || /exposure/i.test(text)
    ? { measure: 'other', what: 'premiums or exposure' }
    : undefined;
}

/** Undefined for a text that names none, or several. */
export function sideSaid(text: string): Side | undefined {
  const words = unqualified(text);
  const named = (['gross', 'net', 'ceded'] as const).filter((side) => ROLE_WORDS[side].test(words));
  return named.length === 1 ? named[0] : named.includes('net') && /net of ceded/.test(words) ? 'net' : undefined;
}

/** A file is often named for the exercise, "reserves", whatever it holds. These name the balances themselves. */
export const namesBalances = (text: string): boolean =>
  MEASURE_WORDS.balance.test(
    plainWords(text).replace(
      /\b(?:loss |claims? )?(?:reserv|riserv|rezer|provis)\S*|\S*ruckstellung\S*|ibnr|best estimate|open|case stud\S*|(?:test|use) case/g,
      '',
    ),
  ) || /case.?reserv/i.test(text);

const KINDS: [OriginKind, RegExp][] = [
  [
    'underwriting',
    anyOf(
      `underwriting*, uw, uwy, uy, yoa, years? of account, (?:policy|treaty|contract) (?:year|quarter|period), souscription, zeichnungs*, suscripcion, subscricao, sottoscrizione, tekenjaar`,
    ),
  ],
  [
    'report',
    anyOf(
      `(?:report|reporting|notification) (?:year|quarter|month|period|date), (?:year|date) (?:of )?(?:report|notif)*, ry, declaration, meldejahr, meldejaar, denuncia, declaracion`,
    ),
  ],
  [
    'accident',
    anyOf(`accident*, ay, occurr*, survenance, anfall*, schadenjahr, ocurrencia, ocorrencia, accadimento, schadejaar`),
  ],
];

export function originKindSaid(texts: readonly string[]): OriginKind | undefined {
  return texts.flatMap((text) => KINDS.find(([, words]) => words.test(plainWords(text)))?.[0] ?? [])[0];
}
