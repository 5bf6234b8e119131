import { InputError, lazy, memoise } from '../common/problems';
import { sum } from '../numerics/arrays';
import { valueAt } from '../numerics/polynomial';
import { gammaQuantile } from '../numerics/special';
import { CoefficientFunction } from '../regression/classes/coefficient-function';
import { linear, sizesOf, sumsOf, type Grouped, type Row } from '../regression/classes/design';
import { fitExpectile } from '../regression/classes/expectile';
import { errorQuantile, fitGeneralisedGamma } from '../regression/classes/generalised-gamma';
import { fitLogLink } from '../regression/classes/glm';
import { fitExposureLogit } from '../regression/classes/logit';
import { QuantileProcess } from '../regression/classes/quantile';
import { requireClaimants, type Portfolio } from './portfolio';
import type { QuantileModelId, RatingSettings } from './settings';
import { fitSeverity } from './severity';

/** A class, or a policy at its own exposure, as the two-part model sees it. */
export interface Risk {
  row: Row;
  exposure: number;
  claimProbability: number;
  severity: number;
  purePremium: number;
}

/** Every model of one portfolio, each fitted when it is first needed. */
export class Models {
  progress?: (fraction: number) => void;

  constructor(
    readonly portfolio: Portfolio,
    readonly settings: RatingSettings,
  ) {}

  private readonly logs = lazy((): Grouped => ({
    ...this.portfolio.claims,
    values: this.portfolio.claims.values.map(Math.log),
  }));

  readonly logit = lazy(() => {
    const { design, exposure, policies, claims, claimants } = this.portfolio;
    const values = new Float64Array(claimants).map((i) => policies.exposure[i]);
    const fit = fitExposureLogit(design, exposure, { start: claims.start, values });
    return { ...fit, logLikelihood: fit.objective + sum(values.map(Math.log)) };
  });

  readonly severityBy = memoise((law: RatingSettings['severity']) =>
    fitSeverity(this.portfolio.design, this.portfolio.claims, law),
  );
  readonly severity = (): ReturnType<typeof fitSeverity> => this.severityBy(this.settings.severity);
  readonly dispersion = (): number => this.severity().dispersion[this.settings.dispersion];
  readonly quantiles = lazy(() => new QuantileProcess(this.portfolio.design, this.logs()));
  readonly generalisedGamma = lazy(() => fitGeneralisedGamma(this.portfolio.design, this.logs(), this.settings.kappa));
  readonly expectile = memoise((level: number) => fitExpectile(this.portfolio.design, this.portfolio.cost, level));

  readonly coefficientFunction = lazy(() => {
    const { design, claimants } = this.portfolio;
    requireClaimants(claimants.length, design.parameters * (this.settings.degree + 1));
    return new CoefficientFunction(design, this.logs(), this.settings.degree, this.progress);
  });

  /** The claim frequency, and the quantiles of the cost of one claim. */
  readonly perClaim = lazy(() => {
    const { policies, design, claims, claimants, exposure } = this.portfolio;
    if (!policies.counts) throw new InputError('no-counts', 'it needs a column of claim counts (--counts)');
    if (policies.countFault) throw new InputError('bad-cell', policies.countFault);
    const counts = new Float64Array(claimants).map((i) => policies.counts?.[i] ?? 0);
    return {
      frequency: fitLogLink(design, sumsOf(exposure), sumsOf({ ...claims, values: counts }), 1),
      quantiles: new QuantileProcess(
        design,
        { ...claims, values: claims.values.map((cost, i) => Math.log(cost / counts[i])) },
        counts,
      ),
    };
  });

  /** By class, for an exposure of 1. */
  readonly risks = lazy(() => this.portfolio.design.rows.map((row) => this.risk(row)));
  readonly weights = lazy(() => (this.settings.weights === 'exposure' ? sumsOf : sizesOf)(this.portfolio.exposure));

  risk(row: Row, exposure = 1): Risk {
    const claimProbability = exposure / (1 + Math.exp(-linear(row, this.logit().coefficients)));
    const severity = Math.exp(linear(row, this.severity().coefficients));
    return { row, exposure, claimProbability, severity, purePremium: claimProbability * severity };
  }

  /** The squared coefficient of variation of a claim. */
  spread({ severity }: Risk): number {
    return this.dispersion() * severity ** (this.severity().power - 2);
  }

  standardDeviation(risk: Risk): number {
    return risk.severity * Math.sqrt(risk.claimProbability * (1 - risk.claimProbability + this.spread(risk)));
  }

  /** The quantile of a claimant's cost. */
  severityQuantile(model: QuantileModelId, row: Row, level: number): number {
    if (model === 'quantile') return Math.exp(linear(row, this.quantiles().at(level)));
    if (model === 'coefficient-function') return Math.exp(valueAt(this.coefficientFunction().curve(row), level));
    if (model === 'generalised-gamma')
      return Math.exp(
        linear(row, this.generalisedGamma().coefficients) + errorQuantile(this.generalisedGamma(), level),
      );
    const { coefficients, dispersion } = this.severityBy('gamma');
    return Math.exp(linear(row, coefficients)) * dispersion.pearson * gammaQuantile(level, 1 / dispersion.pearson);
  }
}

/** The level of a claimant's cost that is the given level of a policy's cost, zeros included. It may be 0 or less. */
export function severityLevel({ claimProbability }: Risk, level: number): number {
  return (level - 1 + claimProbability) / claimProbability;
}

/** The level that a policy's quantile must exceed to be positive in every class. */
export const highestNoClaim = (models: Models): number =>
  models.risks().reduce((most, risk) => Math.max(most, 1 - risk.claimProbability), 0);
