import { sum } from '../../numerics/arrays';
import {
  covarianceOf,
  crossProduct,
  leastSquares,
  linear,
  notConverged,
  sizesOf,
  standardErrorsOf,
  sumsOf,
  type Design,
  type Estimates,
  type Grouped,
} from './design';

const MODEL = 'expectile regression';

export interface ExpectileFit extends Estimates {
  objective: number;
  leverageAdjustedErrors: number[];
}

/** Asymmetric least squares with an identity link: weighted least squares, repeated until no weight changes. */
export function fitExpectile(design: Design, data: Grouped, level: number): ExpectileFit {
  let weights = sizesOf(data);
  let coefficients = leastSquares(design, weights, sumsOf(data), MODEL);
  for (let i = 0; i < 200; i++) {
    const fits = design.rows.map((row) => linear(row, coefficients));
    const weightOf = (y: number, h: number): number => (y > fits[h] ? level : 1 - level);
    const [before, next] = [weights, sumsOf(data, weightOf)];
    weights = next;
    if (!next.every((weight, h) => weight === before[h])) {
      coefficients = leastSquares(
        design,
        next,
        sumsOf(data, (y, h) => weightOf(y, h) * y),
        MODEL,
      );
      continue;
    }
    const bread = crossProduct(design, next);
    const inverse = covarianceOf(bread);
    const leverage = design.rows.map((row) =>
      sum(row.flatMap((a) => row.map((b) => inverse?.[a * design.parameters + b] ?? 0))),
    );
    const errors = (adjust: number): number[] =>
      standardErrorsOf(
        covarianceOf(
          bread,
          crossProduct(
            design,
            sumsOf(
              data,
              (y, h) => ((weightOf(y, h) * (y - fits[h])) / (1 - adjust * weightOf(y, h) * leverage[h])) ** 2,
            ),
          ),
        ),
      );
    return {
      coefficients,
      standardErrors: errors(0),
      leverageAdjustedErrors: errors(1),
      objective: sum(sumsOf(data, (y, h) => weightOf(y, h) * (y - fits[h]) ** 2)),
    };
  }
  throw notConverged(MODEL);
}
