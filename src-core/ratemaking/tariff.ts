import { InputError, type Warning } from '../common/problems';
import { count, figure, list, percent } from '../common/words';
import { dot, indices } from '../numerics/arrays';
import { findRoot } from '../numerics/roots';
import { linear } from '../regression/classes/design';
import { severityLevel, type Models, type Risk } from './models';
import { className } from './portfolio';
import { PRINCIPLES, type PrincipleId } from './principles';
import { RATING_MODELS, type RatingModelId } from './settings';
import { pureTotal } from './total';

export interface TariffChoice {
  principle: PrincipleId;
  model: RatingModelId;
  /** The fixed level of the quantile and expectile principles. */
  level: number;
  /** The loading, or the level for a principle that has none; null calibrates it to the total. */
  parameter: number | null;
}

export interface Tariff extends TariffChoice {
  parameter: number;
  /** By class, for an exposure of 1. */
  premiums: number[];
  total: number;
  /** The total that it was calibrated to. */
  target?: number;
  warnings: Warning[];
}

const EDGE = 1e-9;

export function tariffName({ principle, model }: TariffChoice): string {
  const { label, models } = PRINCIPLES[principle];
  return models.length > 1
    ? `${label}, ${model === 'glm' ? 'gamma GLM' : RATING_MODELS[model].toLowerCase().replace(' quantile', '')}`
    : label;
}

/** The risks' premiums as a function of the parameter. They are worked out in order of level, which keeps each fit near the last. */
export function pricer(models: Models, choice: TariffChoice, risks: readonly Risk[]): (parameter: number) => number[] {
  const { premium, models: allowed, label } = PRINCIPLES[choice.principle];
  if (allowed.length > 1 && !allowed.includes(choice.model))
    throw new InputError('invalid-setting', `the principle ${label} cannot use the ${choice.model} model`);
  const order = indices(risks.length).sort((a, b) => risks[a].claimProbability - risks[b].claimProbability);
  const own = order.map((i, done) => {
    if (done % 64 === 0) models.progress?.(done / order.length / 10);
    return premium({ ...choice, models }, risks[i]);
  });
  return (parameter) => {
    const premiums = new Array<number>(risks.length);
    order.forEach((i, k) => (premiums[i] = own[k](parameter)));
    return premiums;
  };
}

function calibrate(
  models: Models,
  choice: TariffChoice,
  totalAt: (parameter: number) => number,
  target: number,
): number {
  const { parameter: kind, models: allowed } = PRINCIPLES[choice.principle];
  if (kind === 'loading') {
    const unit = totalAt(1) - totalAt(0);
    if (unit > 0) return (target - totalAt(0)) / unit;
    throw new InputError(
      'no-calibration',
      `at ${percent(choice.level)} the risk measure is on the whole no higher than the pure premium, so no loading reaches the total; raise the level`,
    );
  }
  let [low, high] =
    kind === 'shift' ? [-3, 3] : [(kind === 'policy level' ? highestNoClaim(models) : 0) + EDGE, 1 - EDGE];
  const reach = (): string => `it runs from ${figure(totalAt(low))} to ${figure(totalAt(high))}`;
  const unreachable = (): InputError =>
    new InputError('no-calibration', `no ${kind} gives the total ${figure(target)}: ${reach()}`);
  if (kind === 'shift' || (allowed.length > 1 && choice.model !== 'quantile')) {
    const root = findRoot((parameter) => totalAt(parameter) / target - 1, low, high);
    if (root === undefined) throw unreachable();
    return root;
  }
  // The total moves in steps, so take the upper end of the last bracket.
  if (totalAt(low) > target || totalAt(high) < target) throw unreachable();
  while (high - low > 1e-8) {
    const middle = (low + high) / 2;
    if (totalAt(middle) >= target) high = middle;
    else low = middle;
  }
  return high;
}

const highestNoClaim = (models: Models): number =>
  models.risks().reduce((most, risk) => Math.max(most, 1 - risk.claimProbability), 0);

/** `targetOf` is called only if the parameter is to be calibrated. */
export function tariffOf(models: Models, choice: TariffChoice, targetOf: () => number): Tariff {
  const target = choice.parameter === null ? targetOf() : undefined;
  const premiumsAt = pricer(models, choice, models.risks());
  let trials = 0;
  const totalAt = (parameter: number): number => {
    models.progress?.(0.1 + (0.9 * ++trials) / (trials + 10));
    return dot(models.weights(), premiumsAt(parameter));
  };
  const parameter = choice.parameter ?? calibrate(models, choice, totalAt, target ?? 0);
  const premiums = premiumsAt(parameter);
  if (!premiums.every(Number.isFinite))
    throw new InputError('not-finite', 'the costs are too extreme to give a finite premium');
  const tariff = { ...choice, parameter, premiums, total: dot(models.weights(), premiums), target };
  return { ...tariff, warnings: warningsOf(models, tariff) };
}

function warningsOf(
  models: Models,
  { principle, model, level, parameter, premiums, total, target }: Omit<Tariff, 'warnings'>,
): Warning[] {
  const { portfolio } = models;
  const risks = models.risks();
  const kind = PRINCIPLES[principle].parameter;
  const warnings: Warning[] = [];
  const warn = (code: string, holds: unknown, message: string): unknown => holds && warnings.push({ code, message });
  const inClasses = (
    code: string,
    test: (risk: Risk, h: number) => boolean,
    message: (classes: string) => string,
  ): void => {
    const classes = indices(risks.length).filter((h) => test(risks[h], h));
    if (classes.length)
      warnings.push({
        code,
        message: message(
          `${count(classes.length, 'class', 'classes')} (${list(classes.slice(0, 2).map((h) => `"${className(portfolio, h)}"`))}${classes.length > 2 ? ' among them' : ''})`,
        ),
      });
  };

  if (PRINCIPLES[principle].models.includes('quantile')) {
    const levelOf = (risk: Risk): number =>
      kind === 'severity level' ? parameter : severityLevel(risk, kind === 'loading' ? level : parameter);
    inClasses(
      'level-too-low',
      (risk) => levelOf(risk) <= 0,
      (classes) =>
        `In ${classes} the level is no higher than the chance of no claim, so the quantile is 0. It must exceed ${percent(Number(highestNoClaim(models).toFixed(5)))}.`,
    );
    const thin = (own: number): boolean =>
      own > 0 && portfolio.claimants.length * Math.min(own, 1 - own) < portfolio.design.parameters;
    inClasses(
      'few-claims-beyond',
      (risk) => thin(levelOf(risk)),
      (classes) => `In ${classes} fewer claims lie beyond the quantile than the model has parameters.`,
    );
    if (model === 'coefficient-function' && principle !== 'claim-quantile') {
      const falls = risks.map(({ row }) => models.coefficientFunction().decreasing(row));
      inClasses(
        'crossing',
        (_, h) => falls[h].length > 0,
        (classes) => `The fitted quantiles cross in ${classes}.`,
      );
      inClasses(
        'crossing-in-use',
        (risk, h) => falls[h].some(([from, to]) => levelOf(risk) > from && levelOf(risk) < to),
        (classes) =>
          `In ${classes} the level in use lies where the fitted quantiles fall, so the premium is not reliable. Lower the degree or merge levels.`,
      );
    }
    if (model === 'generalised-gamma' && principle !== 'claim-quantile') {
      warn(
        'lognormal-boundary',
        models.settings.kappa === null && models.generalisedGamma().kappa === 0,
        'The best generalised gamma is its limit, the lognormal.',
      );
    }
    warn(
      'totals-only',
      principle === 'claim-quantile',
      'Only policy totals are observed, so the spread of single claims is understated.',
    );
  }
  if (principle === 'expectile') {
    const { coefficients } = models.expectile(level);
    warn('not-coherent', level < 0.5, 'An expectile below 50% is not a coherent risk measure.');
    warn(
      'exposure-ignored',
      portfolio.exposure.values.some((exposure) => exposure < 1),
      'The expectile describes a policy of the observed duration, while the pure premium describes a full year.',
    );
    inClasses(
      'expectile-low',
      (risk) => linear(risk.row, coefficients) < risk.purePremium,
      (classes) => `The expectile is below the pure premium in ${classes}.`,
    );
    inClasses(
      'expectile-negative',
      (risk) => linear(risk.row, coefficients) < 0,
      (classes) => `The expectile is negative in ${classes}.`,
    );
  }
  warn(
    'negative-loading',
    total < pureTotal(models) * (1 - 1e-9),
    `The total is below the total pure premium of ${figure(pureTotal(models))}, so the loading is negative.`,
  );
  warn(
    'not-an-average',
    (principle === 'quantile' || principle === 'expectile') && (parameter < 0 || parameter > 1),
    'The loading lies outside 0 to 1, so the premium is no weighted average of the pure premium and the risk measure.',
  );
  inClasses(
    'below-pure-premium',
    (risk, h) => premiums[h] < risk.purePremium * (1 - 1e-9),
    (classes) => `The premium is below the pure premium in ${classes}.`,
  );
  warn(
    'total-exceeded',
    target && total > target * (1 + 1e-7),
    `The total moves in steps with the level, and exceeds the target by ${figure(total - (target ?? 0))}.`,
  );
  const scarce = portfolio.terms.filter(
    (_, column) =>
      portfolio.design.rows.reduce(
        (n, row, h) => n + (row.includes(column) ? portfolio.claims.start[h + 1] - portfolio.claims.start[h] : 0),
        0,
      ) < 10,
  );
  warn('few-claims', scarce.length, `Fewer than ten claimants stand behind ${list(scarce)}. Consider merging.`);
  return warnings;
}
