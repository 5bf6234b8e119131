import { knownTotal } from './basis';
import type { Triangle } from './triangle';

/** One figure for each origin of a triangle; null where it is missing. */
export type ByOrigin = (number | null)[];

/** What a source may give for each origin, beside a triangle. */
export const FIGURES = {
  premiums: 'Premium',
  netPremiums: 'Net premium',
  exposure: 'Exposure',
  counts: 'Claim count',
  caseReserves: 'Case reserves',
  paid: 'Paid to date',
} as const;
export type Figure = keyof typeof FIGURES;
export type Figures = Partial<Record<Figure, ByOrigin>>;
export const FIGURE_IDS = Object.keys(FIGURES) as Figure[];

/** Figures with the first month of the origin that each belongs to. */
export interface PlacedFigures {
  originStarts: readonly number[];
  figures: Figures;
}

/** The figures that every part has, summed into the origins of `triangle`. Those that fall in no origin are dropped. */
export function figuresOn({ originStarts, originGrain }: Triangle, ...parts: PlacedFigures[]): Figures {
  const within = (figure: Figure, start: number): ByOrigin =>
    parts.flatMap(
      (part) =>
        part.figures[figure]?.filter(
          (_, r) => part.originStarts[r] >= start && part.originStarts[r] < start + originGrain,
        ) ?? [],
    );
  return Object.fromEntries(
    FIGURE_IDS.filter((figure) => parts.every(({ figures }) => figures[figure])).map((figure) => [
      figure,
      originStarts.map((start) => within(figure, start)).map((values) => (values.length ? knownTotal(values) : null)),
    ]),
  );
}
