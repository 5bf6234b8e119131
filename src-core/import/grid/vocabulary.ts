import type { Grain } from '../../triangle/triangle';
import { MEASURE_WORDS } from './measures';
import { anyOf, plainWords } from './words';

/** The words by which headings and titles are understood, in the main European languages. */
const WORDS = {
  origin:
    anyOf(`origin*, accident*, acc, ay, aq, uw, uwy, uy, yoa, underwriting*, occurr*, loss (?:date|year|quarter|month|period), lossdate, lossyear,
    date of loss, dol, incident*, incurred (?:date|month|year), service date, cohort, policy year, survenance, souscription, date (?:de |du )?sinistre, anfall*, schadenjahr, schadentag, schadendatum,
    zeichnungs*, ocurrencia, ocorrencia, origen, accadimento, generazione, avvenimento, schadejaar, schadedatum, ongeval*, tekenjaar, ereignis*, unfall*,
    (?:fecha|data|ano|anno) (?:de |del |do |di )?(?:siniestro|sinistro|evento), suscripcion, subscricao, sottoscrizione, (?:rok|data|kwartał) (?:szkody|zdarzenia|wypadku), wystapienia, zajscia,
    ατυχηματος, (?:ετος|ημερομηνια) (?:ζημιας|συμβαντος), (?:kaza|hasar|olay) (?:yılı|tarihi|donemi)`),
  development:
    anyOf(`dev*, lag*, age, ages, delay, maturity, duration, dy, dq, delai*, abwicklung*, entwicklung*, desarrollo, desenvolvimento,
    sviluppo, ontwikkel*, afwikkel*, antidurata, differimento, rozwoju, opoznienie, εξελιξης, αναπτυξης, gelisim*, gecikme`),
  valuation:
    anyOf(`valuation*, val, eval*, calendar*, cal, cy, as (?:at|of), asof, (?:payment|paid|pay|transaction|trans|txn|settlement|booking|accounting|posting|report|reporting) ?(?:date|dt|year|quarter|month|period),
    date (?:of |de |du )?(?:payment|paid|paiement|reglement), bilan, inventaire, comptable, kalender*, zahlungsdatum, zahlungsjahr, stichtag, buchungs(?:datum|jahr|tag), geschaftsjahr, (?:fecha|data|ano|anno) (?:de |del |do |di )?(?:pago|pagamento|bilancio|valutazione|valoracion|avaliacao),
    betaal(?:datum|jaar), boek(?:jaar|datum), peildatum, (?:rok|data) (?:wypłaty|płatnosci|wyceny), kalendarzowy, (?:ετος|ημερομηνια) (?:πληρωμης|αποτιμησης), (?:odeme|degerleme|takvim) (?:yılı|tarihi)`),
  notified: anyOf(`report*, notif*, declara*, meld*, aviso, denuncia, zgłoszenia, αναγγελιας, ihbar*`),
  time: anyOf(
    `year*, yr, quarter*, qtr, month*, period*, date, annee*, exercice*, trimestre*, mois, jahr*, quartal*, monat*, ano*, anno, anni, jaar, *datum, fecha, rok, ετος, ημερομηνια, yıl, yılı, tarihi?, time, index`,
  ),
  filler: anyOf(`of, in, the, by, de, du, des, d, di, del, en, to, and, since, after, from, end, no, k, i, j`),
  premium: anyOf(
    `*premium*, *prem, prem*, gwp, gep, nep, nwp, ep, prime*, prima*, *pramie*, *praemie*, beitrag*, cotisation*, składk*, prim, primi, primler*, ασφαλιστρ*`,
  ),
  exposure: anyOf(
    `expos*, *exposure*, (?:policy|car|vehicle|risk) years, jahreseinheiten, annees? (?:police|risque)s?, expuestos, esposizione, ekspozycja, εκθεση`,
  ),
  caseReserves: anyOf(
    `case(?: (?:reserves?|estimates?|os|o s|outstanding))?, rbns, reported but not settled, einzel\\S*(?:reserve|ruckstellung)*, dossier (?:a|par) dossier, d d, caso a caso, dossiervoorziening*, rezerwa szkodowa`,
  ),
  outstanding: anyOf(`outstanding*, os, o s, osr, oslr, a payer, p?sap, pendientes?, pendentes?, muallak*, εκκρεμ*`),
  /** What a reserving method works out. */
  estimate: anyOf(
    `ultim*, ult, ibn[er]*, best estimate*, chain ?ladder, cl, bf, mack, project*, expected, estimated, future, unpaid, endschaden*, spatschaden*, tardifs`,
  ),
  remark: anyOf(
    `notes?, nb, sources?, (?:amounts|figures|values) (?:are|in), all (?:amounts|figures|values), (?<! )(?:in|en|em|w), quelle, hinweis, anmerkung*, angaben, betrage, werte, montants en, notas?, fuente, fonte, importes en, cifras,
    valores, importi in, valori, bron, bedragen, zrodło, kwoty, dane, πηγη, ποσα, kaynak, tutarlar`,
  ),
  earned: anyOf(
    `earn*, gep, nep, ep, acquis*, verdient*, verdiend*, devengad*, imputad*, ganh*, adquirid*, competenza, zarobion*, δεδουλευμεν*, kazanılmıs, kazanilmis`,
  ),
  gross: anyOf(`gross, gep, gwp, direct*, dir, brut, brute*, bruts, brutto*, brut[oa]s?, lord[oaie], μικτ*`),
  net: anyOf(`net, nep, nwp, nets, nette*, netto*, net[oa]s?, nett[ia], liquid[oa]s?, καθαρ*`),
  ceded: anyOf(
    `ceded, reins*, ri, cedee?s?, zediert*, ruckvers*, cedid[oa]s?, cedut*, herverzeker*, reasek*, reasur*, αντασφαλ*`,
  ),
  accepted: anyOf(`accept*, aceptad*, aceit*, assumed, inwards?, ubernommen*, indiret*, indirect*`),
  currency: anyOf(
    `currenc*, ccy, *wahrung*, *waehrung*, devise*, moneda, divisa, moeda, valuta, munt*, waluta, νομισμα, para birimi, doviz*`,
  ),
  incidental: anyOf(
    `handler, adjuster, examiner, user, clerk, owner, status, state, cause, reason, remark*, comment*, note*, description, broker, agent, office, city, payee, method, gender, sex,
    *bearbeiter*, *ursache, *status, bemerkung*, gestionnaire, statut, etat, tramitador, gestor, estado, causa, situacao, stato, liquidatore, behandelaar, oorzaak, likwidator, przyczyna,
    κατασταση, αιτια, durum*, neden*`,
  ),
  total: anyOf(
    `total*, subtotal*, sum, summe, somme, suma, gesamt*, totaal, insgesamt, zwischensumme, soma, razem, ogołem, συνολο, toplam`,
  ),
  latest: anyOf(`latest, to date, diagonal*`),
  statistic: anyOf(
    `average*, avg, mean, moyenne*, mittel*, factor*, facteur*, faktor*, coef*, ldf*, cdf*, selected, ratio*, ultimate*, ult, reserve*, ibnr, check, max*, min*`,
  ),
  prior: anyOf(
    `prior, earlier, before, pre, older, previous, anterieur*, precedent*, vorjahr*, vor, fruher*, anterior*, eerder*, voorgaande, wczesniejsz*, poprzedni*, προηγουμεν*, onceki`,
  ),
  incremental: anyOf(
    `incr*, non ?cum*, not cum*, de ?cumul*, nicht kum*, inkrement*, zuwachs*, movement*, in (?:the )?period, s 19 01*`,
  ),
  cumulative: anyOf(`cum, cumul*, cumm*, cumpaid*, kumul*, acumul*, accumul*, to date, σωρευτ*`),
  ...MEASURE_WORDS,
  lossRatio: anyOf(`loss ratio*, lr, ulr, s p, schadenquote*, siniestralidad, of premium*`),
  linkRatio: anyOf(`link ratio*, age to age, ata, ldf*, factor*, facteur*, faktor*, coef*, ratio*`),
  segment: anyOf(
    `lob, line, segment*, class, branch*, sparte, ramo, κλαδος, brans, product*, portfolio, company, entity, grcode, grname, group, region, country, currency, peril, cover*, business, measure, metric, triangle`,
  ),
  identifier: anyOf(
    `id, claimid, ref, reference, (?:claim|policy|row|transaction|payment) ?(?:no|nr|num|number|key), numero, code, key, unnamed*`,
  ),
  claimNumber: anyOf(
    `(?:claim|policy|payment|transaction) ?(?:id|no|nr|num|number|ref|reference), schaden?(?:nummer|nr), schaden? (?:nummer|nr), (?:n|no|nº|numero|num) (?:de |do |di |del )?(?:sinistre|siniestro|sinistro|dossier|expediente), (?:nr|numer) szkody, αριθμος (?:ζημιας|φακελου), (?:dosya|hasar) no`,
  ),
  unit: anyOf(
    `thousand*, million*, 000s?, keur, teur, meur, milliers, tsd, in (?:eur|usd|gbp|chf)*, en euros?, amounts in, figures in, as (?:at|of), source, note, notes, exported, generated, printed, prepared, step \\d+`,
  ),
  amount: anyOf(
    `value*, amount*, amt, loss*, claim*, cost*, montant*, betrag, importe, importo, valor, valeur, wert, bedrag, kwota, ποσο, tutar*`,
  ),
  quarter: anyOf(`quarter*, qtr*, aq, dq, trimestr*, *quartal*, kwartaal*, kwartał*, τριμην*, ceyrek*`),
  month: anyOf(`month*, mth*, mois, mensuel*, *monat*, meses, mesi, maand*, miesiac*, μηνες`),
  day: anyOf(`day, days, tage, jours?, dias?, giorn[oi], dagen, dni, ημερες, gun`),
  half: anyOf(`half*, semest*, *halbjahr*, halfjaar, połrocz*, εξαμην*, yarıyıl*`),
};

export type Topic = keyof typeof WORDS;

export function mentions(text: string, ...topics: Topic[]): boolean {
  const words = plainWords(text);
  return topics.some((topic) => WORDS[topic].test(words));
}

/** True for text such as "Accident year" or "Development (months)", which names an axis and nothing else. */
export function isAxisCaption(text: string): boolean {
  const words = plainWords(text)
    .replace(/\b(loss|policy|payment|report|half) (?=year|quarter|month|date|period)/g, '')
    .replace(WORDS.origin, '')
    .replace(WORDS.valuation, '')
    .split(' ');
  return words.every((word) => word === '' || mentions(word, 'origin', 'development', 'valuation', 'time', 'filler'));
}

export function grainMentioned(text: string): Grain | undefined {
  return mentions(text, 'quarter') ? 3 : mentions(text, 'half') ? 6 : mentions(text, 'month') ? 1 : undefined;
}

/** Of several premiums, gross comes before net, since a line is gross first; then earned comes before written. */
export function bestPremium<T extends { heading: string }>(premiums: readonly T[]): T | undefined {
  const rank = ({ heading }: T): number =>
    (mentions(heading, 'net') ? 2 : mentions(heading, 'ceded') && !mentions(heading, 'gross') ? 4 : 0) +
    (mentions(heading, 'earned') ? 0 : 1);
  return premiums.toSorted((a, b) => rank(a) - rank(b))[0];
}
