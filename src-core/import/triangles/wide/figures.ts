import type { Figure } from '../../../triangle/by-origin';
import type { Measure } from '../../../triangle/triangle';
import { measureMentioned } from '../../grid/measures';
import { cellKey, type Sheet } from '../../grid/sheet';
import { bestPremium, mentions } from '../../grid/vocabulary';
import { marginsAbout, type Margin } from './margins';

export type FigureMargins = Partial<Record<Figure, Margin>>;

/** The margins that give a figure for each origin, beside a triangle of this measure. */
export function figureMargins(sheet: Sheet, margins: readonly Margin[], measure: Measure | undefined): FigureMargins {
  const isPaid = ({ heading }: Margin): boolean => measureMentioned([heading]) === 'paid';
  return {
    premiums: bestPremium(marginsAbout(margins, 'premium')),
    exposure: marginsAbout(margins, 'exposure').find(({ heading }) => !mentions(heading, 'premium')),
    counts: marginsAbout(margins, 'counts').find(({ heading }) => !mentions(heading, 'exposure')),
    caseReserves: measure === 'counts' ? undefined : caseReservesAmong(sheet, margins),
    paid: measure === 'incurred' ? marginsAbout(margins, 'latest').find(isPaid) : undefined,
  };
}

/** "Outstanding" also heads the reserve that a sheet works out, so that word counts only for typed figures with no ultimate near. */
function caseReservesAmong({ formulas }: Sheet, margins: readonly Margin[]): Margin | undefined {
  const isWorkedOut = ({ places }: Margin): boolean =>
    places.some((place) => formulas?.has(cellKey(...place))) ||
    margins.some(({ heading }) => mentions(heading, 'estimate'));
  const reserves = margins.filter(
    (margin) =>
      measureMentioned([margin.heading.replace(/reported but not settled/i, 'RBNS')]) !== 'incurred' &&
      !mentions(
        margin.heading,
        'estimate',
        'paid',
        'counts',
        'average',
        'linkRatio',
        'premium',
        'net',
        'ceded',
        'prior',
      ) &&
      (mentions(margin.heading, 'caseReserves') || (mentions(margin.heading, 'outstanding') && !isWorkedOut(margin))),
  );
  // Of two, one may be last year's or a part of the other.
  return reserves.length === 1 ? reserves[0] : undefined;
}
