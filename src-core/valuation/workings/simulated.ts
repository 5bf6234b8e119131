import { indices } from '../../numerics/arrays';
import { sampled, type Sample } from '../../numerics/distribution';
import { sortedQuantile } from '../../numerics/statistics';
import { bootstrapOf } from '../../reserving/bootstrap/simulate';
import { estimatesOf, METHODS, type MethodId } from '../../reserving/methods';
import { predictiveOf } from '../../reserving/predictive/simulate';
import type { Results } from '../run';

const SIMULATORS = { predictive: predictiveOf, bootstrap: bootstrapOf };
export type SimulatedId = keyof typeof SIMULATORS;
export const SIMULATED_IDS = Object.keys(SIMULATORS) as SimulatedId[];

const BINS = 50;
/** The lower level of each central band. */
const BANDS = [0.005, 0.05, 0.25];

const sampleOf = ({ analysis }: Results, line: number, id: SimulatedId): Sample =>
  sampled(SIMULATORS[id](analysis, line).total);

/** What a line's simulations look like. */
export interface Shape {
  /** Equal bins from the 0.1% quantile of the total to the 99.8% one. */
  histogram: { middle: number; share: number }[];
  /** The 99.5% quantile of the total. */
  extreme: number;
  /** By origin: the central 99%, 90% and 50% of its reserve, and the median. */
  bands: [low: number, high: number][][];
  medians: number[];
  /** The share of simulations that the booked reserve covers, if there is one. */
  booked?: number;
}

export function shapeOf(results: Results, line: number, id: SimulatedId): Shape {
  const { quantile, cdf } = sampleOf(results, line, id);
  const { booked } = results.project.lines[line];
  const [from, width] = [quantile(0.001), (quantile(0.998) - quantile(0.001)) / BINS || 1];
  const sorted = SIMULATORS[id](results.analysis, line).byOrigin.map((draws) => draws.toSorted());
  return {
    histogram: indices(BINS).map((bin) => ({
      middle: from + (bin + 0.5) * width,
      share: cdf(from + (bin + 1) * width) - cdf(from + bin * width),
    })),
    extreme: quantile(0.995),
    bands: BANDS.map((low) => sorted.map((draws) => [sortedQuantile(draws, low), sortedQuantile(draws, 1 - low)])),
    medians: sorted.map((draws) => sortedQuantile(draws, 0.5)),
    booked: booked === null ? undefined : cdf(booked),
  };
}

/** The probability that each of a method's figures covers the claims. One without a quantile is its mean. */
export interface Sufficiency {
  method: MethodId;
  figures: { quantile?: number; probability: number }[];
}

/** Of every other method that has a result, by this one's simulations. */
export function sufficiencyBy(results: Results, line: number, id: SimulatedId): Sufficiency[] {
  const { cdf } = sampleOf(results, line, id);
  const own = results.reserves[line];
  return results.methods
    .filter((method) => method !== id && own[method])
    .map((method) => ({
      method,
      figures: estimatesOf(own, method).map(({ quantile, total }) => ({ quantile, probability: cdf(total) })),
    }));
}

/** By method: the probability that the booked reserve suffices. */
export function bookedSufficiency(
  { project, analysis, methods, reserves }: Results,
  line: number,
): [MethodId, number][] {
  const { booked } = project.lines[line];
  return methods.flatMap((id): [MethodId, number][] => {
    const distribution = booked !== null && reserves[line][id] && METHODS[id].distribution?.(analysis, [line]);
    return distribution ? [[id, distribution.cdf(booked)]] : [];
  });
}
