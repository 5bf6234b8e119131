import { normalCdf } from '../numerics/normal';
import { studentTwoSided } from '../numerics/special';
import { covarianceOf, standardErrorsOf, type Estimates } from '../regression/classes/design';
import type { ScoringFit } from '../regression/classes/glm';
import type { Models } from './models';

/** P-values from Student's t with `degrees`, else from the normal. */
export function coefficientRows(
  { portfolio }: Models,
  { coefficients, standardErrors }: Estimates,
  degrees?: number,
): { term: string; estimate: number; standardError: number | null; p: number | null }[] {
  return portfolio.terms.map((term, k) => {
    const [estimate, error] = [
      coefficients[k],
      standardErrors[k] > 0 && standardErrors[k] < Infinity ? standardErrors[k] : null,
    ];
    return {
      term,
      estimate,
      standardError: error,
      p: error && (degrees ? studentTwoSided(estimate / error, degrees) : 2 * normalCdf(-Math.abs(estimate / error))),
    };
  });
}

export const glmEstimates = ({ coefficients, information }: ScoringFit, dispersion = 1): Estimates => ({
  coefficients,
  standardErrors: standardErrorsOf(covarianceOf(information), dispersion),
});
export const residualDegrees = ({ portfolio }: Models): number => portfolio.claimants.length - portfolio.terms.length;

export function twoPartCriteria(models: Models): { logLikelihood: number; aic: number; bic: number } {
  const logLikelihood = models.logit().logLikelihood + models.severity().logLikelihood;
  const parameters = 2 * models.portfolio.terms.length + 1;
  return {
    logLikelihood,
    aic: 2 * (parameters - logLikelihood),
    bic: parameters * Math.log(models.portfolio.cost.values.length) - 2 * logLikelihood,
  };
}
