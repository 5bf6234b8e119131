import { count } from '../../common/words';
import { inUse, isRecoveries, sameSheet, setAside, valuesOf, type Candidate } from './candidate';
import { monthsLater, quotientOf, sameToDate, shareEqual } from './identities';
import { LEFT_OUT } from './mapping';
import { ROLE_WORDS, says } from './role-words';
import { akin, hasBothSigns, isRatioBeside, overlap, typical } from './shape';
import { differentBusiness, neighbours, within } from './standing';

/** Sets aside those with an objection, unless the user wants them or nothing would be left. */
function dropWhere(all: readonly Candidate[], objection: (candidate: Candidate) => string | false | undefined): void {
  const active = inUse(all);
  const reasons = active.map((candidate) => !candidate.decision && objection(candidate));
  if (reasons.some((reason) => !reason))
    active.forEach((candidate, i) => reasons[i] && setAside(candidate, reasons[i]));
}

const titledAsWorking = ({ titles }: Candidate): boolean => titles.some((title) => says(title, 'working'));
export const isWorking = (one: Candidate): boolean =>
  titledAsWorking(one) || says(one.found.source.sheet ?? '', 'working');

/** Leaves out what is no view of a line: hidden sheets, ratios, averages, repeats and workings. */
export function setAsideStrangers(all: readonly Candidate[]): void {
  for (const one of all) if (one.decision === null) setAside(one, LEFT_OUT);
  const near = neighbours(all);
  dropWhere(all, ({ found }) => found.hidden && 'its sheet is hidden');
  dropWhere(all, (one) => {
    const labelled = near(one).filter(({ found }) => !found.unlabelled && found.source.file === one.found.source.file);
    const sizes = labelled.map(({ cells }) => cells.length);
    return (
      one.found.unlabelled &&
      one.found.source.sheet !== undefined &&
      sizes.length > 0 &&
      !sizes.includes(one.cells.length) &&
      'it has no labels'
    );
  });
  dropWhere(all, ({ said }) => said?.measure === 'other' && `it holds ${said.what}`);
  dropWhere(all, (one) => {
    const values = new Set(valuesOf(one.cells).map(Math.abs));
    return (
      !one.role &&
      !one.lineKeys.length &&
      values.size === 2 &&
      values.has(0) &&
      values.has(1) &&
      'it holds only 0 and 1'
    );
  });
  dropWhere(all, (one) => {
    const others = near(one).filter((other) => !differentBusiness(one, other));
    if (isRatioBeside(one, others) && overlapsAny(one, others)) return 'it holds ratios';
    if (!one.whole && says(one.titles[0] ?? '', 'ratio') && typical(one) < 200) return 'it holds ratios';
    if (
      !one.role &&
      hasBothSigns(one) &&
      others.some((other) => overlap(one, other) && Math.abs(one.size) < 0.1 * Math.abs(other.size))
    )
      return 'it holds differences';
    const terms = !one.role && !one.whole && quotientOf(one, others.slice(0, 30));
    return terms && `it is ${terms[0].name} over ${terms[1].name}`;
  });
  setAsideRepeats(inUse(all));
  dropWhere(all, (one) => isRecoveries(one) && 'it holds recoveries, which are not added to claims');
  dropWhere(all, (one) => {
    if (!isWorking(one)) return false;
    // "Motor projection" is a working only where Motor is also to be had as it is.
    const sources = near(one).filter(
      (other) => !isWorking(other) && !differentBusiness(one, other) && overlap(one, other),
    );
    const unnamed = (other: Candidate): boolean =>
      within(new Set([...one.words].filter((word) => !ROLE_WORDS.working.test(word))), other.words) ||
      (sameSheet(one, other) && within(one.business, other.business));
    const plain = titledAsWorking(one) || !one.role;
    return sources.some((other) => akin(one, other) || (plain && unnamed(other))) && 'it is a working';
  });
}

const overlapsAny = (one: Candidate, others: readonly Candidate[]): boolean =>
  others.some((other) => overlap(one, other));

/** Of two that hold the same amounts, the one with more of these is kept. */
function merits(one: Candidate, other: Candidate): number[] {
  return [
    Number(Boolean(one.decision)),
    Number(!isWorking(one)),
    Number(!one.found.unlabelled),
    monthsLater(one, other),
    Number(one.found.questions.length === 0),
    Number(!one.found.square),
    Number(one.role !== undefined),
    Number(one.business.size > 0),
    one.found.triangle.originGrain === other.found.triangle.originGrain ? valuesOf(one.cells).length : 0,
    // The larger figures have lost less to rounding.
    Number(Math.abs(one.size) > 100 * Math.abs(other.size)),
    Number(one.size > 0),
  ];
}

/** An earlier valuation may have been restated in places. */
const RESTATED = 0.6;

function setAsideRepeats(active: readonly Candidate[]): void {
  const near = neighbours(active);
  for (const [i, one] of active.entries())
    for (const other of near(one)) {
      if (one.unused) break;
      if (active.indexOf(other) > i || (one.decision && other.decision) || differentBusiness(one, other)) continue;
      const roles = [one, other].map(({ role, side }) => role ?? (side && side !== 'gross' ? side : undefined));
      if (roles[0] && roles[1] && roles[0] !== roles[1]) continue;
      const [equal, later] = [shareEqual(one, other), monthsLater(one, other)];
      if (!(equal === 1 || (later !== 0 && equal >= RESTATED) || sameToDate(one, other))) continue;
      const [own, others] = [merits(one, other), merits(other, one)];
      const k = own.findIndex((merit, at) => merit !== others[at]);
      const [kept, dropped] = k >= 0 && own[k] > others[k] ? [one, other] : [other, one];
      const months = monthsLater(kept, dropped);
      if (!kept.role && dropped.role) Object.assign(kept, { role: dropped.role, reason: dropped.reason });
      dropped.sameAs = kept;
      setAside(
        dropped,
        months > 0 ? `it is ${kept.name} as it stood ${count(months, 'month')} earlier` : `it repeats ${kept.name}`,
      );
    }
}
