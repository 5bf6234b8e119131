// Every value of the reference file, computed in R on the motor policies of De Jong and Heller (2008).
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPolicies } from '../../src-core/import/policies';
import { readText } from '../../src-core/import/bytes/book';
import { dot, sum } from '../../src-core/numerics/arrays';
import { gammaQuantile } from '../../src-core/numerics/special';
import { miniMax, spreadIndices } from '../../src-core/ratemaking/comparison';
import { somePolicies } from '../../src-core/ratemaking/factors';
import { curveFit } from '../../src-core/ratemaking/curve-fit';
import { Models, severityLevel } from '../../src-core/ratemaking/models';
import { portfolioOf } from '../../src-core/ratemaking/portfolio';
import { PRINCIPLE_IDS, PRINCIPLES } from '../../src-core/ratemaking/principles';
import { defaultRatingSettings } from '../../src-core/ratemaking/settings';
import { fourProfileStudy, trueQuantile } from '../../src-core/ratemaking/studies/four-profiles';
import { tweedieStudy } from '../../src-core/ratemaking/studies/tweedie';
import { tariffOf } from '../../src-core/ratemaking/tariff';
import { bootstrapTotal, processDeviation, pureTotal, targetOf } from '../../src-core/ratemaking/total';
import { covarianceOf, crossProduct, linear, standardErrorsOf, sumsOf } from '../../src-core/regression/classes/design';
import { coefficientRows, glmEstimates, residualDegrees, twoPartCriteria } from '../../src-core/ratemaking/inference';
import { expectClose } from '../support/assertions';
import { hasReference, referenceFile } from '../support/data';

const FACTORS = ['veh_age', 'agecat', 'gender', 'area', 'veh_body'];
const reference = hasReference && JSON.parse(readFileSync(referenceFile('reference/ratemaking.json'), 'utf8'));
const car =
  hasReference &&
  readPolicies(readText(readFileSync(referenceFile('data/car.csv'), 'utf8'), 'car.csv'), {
    cost: 'claimcst0',
    exposure: 'exposure',
    counts: 'numclaims',
    factors: FACTORS,
  });

/** Walks the reference. Every entry with a `value` must have a figure of ours within its tolerance. */
function match(ours, theirs, path = '') {
  if (theirs === null || typeof theirs !== 'object' || Array.isArray(theirs)) return;
  if (!('value' in theirs))
    return Object.keys(theirs).forEach((key) => match(ours?.[key], theirs[key], `${path}.${key}`));
  expectClose(ours, theirs.value, theirs.tolerance.rel ?? 0, theirs.tolerance.abs ?? 1e-300, path);
}

function fitted({ baseLevels, classWeights, classes }, changes = {}, policies = car) {
  const settings = {
    ...defaultRatingSettings([]),
    factors: Object.entries(baseLevels).map(([name, base]) => ({ name, base, bands: [], merges: [] })),
    weights: classWeights,
    ...changes,
  };
  const models = new Models(portfolioOf(policies, settings.factors), settings);
  const { factors, classes: own } = models.portfolio;
  const names = own.map((levels) => levels.map((level, f) => `${factors[f].name}=${factors[f].levels[level]}`).join());
  const byClass = (values) => classes.map((name) => values[names.indexOf(name)]);
  const perRisk = (value) => byClass(models.risks()).map(value);
  const tariff = (principle, model, total, parameter = null) => {
    const result = tariffOf(models, { principle, model, level: 0.95, parameter }, () => total);
    return {
      tariff: result,
      loading: result.parameter,
      level: result.parameter,
      total: result.total,
      premium: byClass(result.premiums),
    };
  };
  return { models, names, byClass, perRisk, tariff };
}

function severityPanel(section, severity) {
  const { models, perRisk } = fitted(section, { severity });
  const fit = models.severity();
  const { logLikelihood, aic, bic } = twoPartCriteria(models);
  const pValues = (dispersion, degrees) =>
    coefficientRows(models, glmEstimates(fit, dispersion), degrees).map(({ p }) => p);
  return {
    ...fit,
    coefficientsVersusExpectilePaper: fit.coefficients,
    standardErrorsPearson: glmEstimates(fit, fit.dispersion.pearson).standardErrors,
    dispersionPearson: fit.dispersion.pearson,
    dispersionML: fit.dispersion.ml,
    scaleSigma: Math.sqrt(fit.dispersion.ml),
    logLikelihoodAtML: fit.logLikelihood,
    classMeanSeverity: perRisk((risk) => risk.severity),
    purePremium: perRisk((risk) => risk.purePremium),
    pValues: pValues(fit.dispersion.pearson, residualDegrees(models)),
    pValuesML: pValues(fit.dispersion.ml),
    twoPartLogLikAicBic: [logLikelihood, aic, bic],
  };
}

function functionPanel(section, degree) {
  const { models, perRisk, names } = fitted(section, { degree });
  const fit = models.coefficientFunction();
  const { terms, factors, columns, design } = models.portfolio;
  const bases = [...Array(degree + 1).keys()];
  const matrix = (values) => terms.map((_, k) => bases.map((j) => values[j * terms.length + k]));
  const waldByFactor = factors.map(({ name }, f) => ({
    factor: name,
    ...fit.wald((column) => column > 0 && columns[f].includes(column)),
  }));
  return {
    gamma: matrix(fit.gamma),
    objective: fit.objective,
    standardErrors: matrix(standardErrorsOf(fit.covariance)),
    waldByFactor,
    genderWaldPValue: waldByFactor[1].p,
    waldByBasisFunction: bases.map((basis) => ({ basis, ...fit.wald((_, j) => j === basis) })),
    'quantileAt0.95': perRisk((risk) =>
      models.severityQuantile('coefficient-function', risk.row, severityLevel(risk, 0.95)),
    ),
    decreasing: design.rows.flatMap((row, h) =>
      fit.decreasing(row).map(([from, to]) => ({ class: names[h], from, to })),
    ),
  };
}

/** What both factor sets have. */
function common(section) {
  const { models, byClass, perRisk, tariff } = fitted(section);
  const levels = perRisk((risk) => severityLevel(risk, 0.95));
  const process = models.quantiles();
  const quantile = perRisk((risk, h) => models.severityQuantile('quantile', risk.row, levels[h]));
  const logit = glmEstimates(models.logit());
  const expectile = models.expectile(0.95);
  const t = section.singleLevel.severityLevel;
  const single = (principle, own) => {
    const priced = tariff(principle, 'quantile', 0, t);
    return {
      ...priced,
      objective: own.objective(t),
      coefficients: own.at(t),
      premiumRangeOverOptima: priced.premium.map((value) => [value, value]),
    };
  };
  const { exposure, design, claims, claimants } = models.portfolio;
  const published = sumsOf(exposure).map(
    (years, h) => years * models.risks()[h].claimProbability * (1 - models.risks()[h].claimProbability),
  );
  const { pearson } = models.severity().dispersion;
  return {
    totalAmount: byClass(sumsOf(claims)),
    claims: byClass(sumsOf({ ...claims, values: Float64Array.from(claimants, (i) => car.counts[i]) })),
    logit: {
      ...models.logit(),
      ...logit,
      zValues: logit.coefficients.map((value, k) => value / logit.standardErrors[k]),
      standardErrorsAsPublished: standardErrorsOf(covarianceOf(crossProduct(design, published))),
    },
    noClaimProbability: perRisk((risk) => 1 - risk.claimProbability),
    gamma: severityPanel(section, 'gamma'),
    inverseGaussian: severityPanel(section, 'inverse-gaussian'),
    twoStageQuantileRegression: {
      severityLevel: levels,
      objective: levels.map((level) => process.objective(level)),
      coefficients: levels.map((level) => process.at(level)),
      quantile,
      quantileRangeOverOptima: quantile.map((value) => [value, value]),
      standardErrors: levels.map((level) => process.estimates(level).standardErrors),
      pValues: levels.map((level) =>
        coefficientRows(models, process.estimates(level), residualDegrees(models)).map(({ p }) => p),
      ),
    },
    coefficientFunction: functionPanel(section, 3),
    singleLevel: {
      rm1: {
        ...single('severity-quantile', process),
        impliedAggregateLevel: perRisk((risk) => 1 - risk.claimProbability * (1 - t)),
      },
      rm2: {
        ...single('claim-quantile', models.perClaim().quantiles),
        poissonCoefficients: models.perClaim().frequency.coefficients,
      },
      gammaGlmQuantile: { ...tariff('severity-quantile', 'glm', 0, t), ratio: pearson * gammaQuantile(t, 1 / pearson) },
    },
    expectile: {
      ...expectile,
      standardErrorsLeverageAdjusted: expectile.leverageAdjustedErrors,
      classExpectile: perRisk((risk) => linear(risk.row, expectile.coefficients)),
      expectileAtMeanCovariates:
        dot(
          models.weights(),
          design.rows.map((row) => linear(row, expectile.coefficients)),
        ) / car.cost.length,
    },
  };
}

describe.skipIf(!hasReference)('the reference values', () => {
  it('for vehicle age by gender', () => {
    const section = reference.vehAgeByGender;
    const { models, tariff } = fitted(section);
    const { total } = targetOf(models);
    expectClose(
      {
        policies: car.cost.length,
        claims: sum(car.counts),
        exposure: sum(car.exposure),
        totalAmount: sum(car.cost),
        claimants: models.portfolio.claimants.length,
        amountsEqualTo200: car.cost.filter((cost) => cost === 200).length,
      },
      reference.portfolio,
    );
    const own = {
      totalPurePremium: pureTotal(models),
      totalPremiumOnePlus3Sigma: total,
      qppTwoStage: tariff('quantile', 'quantile', total),
      qppCoefficientFunction: tariff('quantile', 'coefficient-function', total),
    };
    match(
      {
        ...common(section),
        ...own,
        rm1Calibrated: tariff('severity-quantile', 'quantile', total),
        epp: tariff('expectile', 'expectile', total),
      },
      section,
    );
  });

  it('for vehicle age by age category', () => {
    const { total20563196: _, total22206147: __, ...section } = reference.vehAgeByAgecat;
    const general = (kappa, policies) => {
      const { models, perRisk } = fitted(section, { kappa }, policies);
      const fit = models.generalisedGamma();
      return {
        ...fit,
        shapeKappa: fit.kappa,
        logLikelihoodOfLogAmounts: fit.logLikelihood,
        'severityQuantileAt0.8': perRisk((risk) => models.severityQuantile('generalised-gamma', risk.row, 0.8)),
      };
    };
    const [second, fourth] = [2, 4].map((degree) => functionPanel(section, degree));
    const excess = { ...car, cost: car.cost.map((cost) => Math.max(0, cost - 200)) };
    const generalisedGamma = {
      freeShapeAtLognormalBoundary: general(null),
      'fixedKappa0.5': general(0.5),
      fixedKappaMinus1: general(-1),
      interiorOptimum: general(null, excess),
    };
    match(
      {
        ...common(section),
        coefficientFunctionDegree2: second,
        coefficientFunctionDegree4Crossing: fourth,
        generalisedGamma,
      },
      section,
    );
    const byName = (intervals) => intervals.toSorted((a, b) => a.class.localeCompare(b.class));
    expectClose(
      [second.decreasing, byName(fourth.decreasing)],
      [[], byName(section.coefficientFunctionDegree4Crossing.decreasingIntervals)],
      0,
      1e-4,
    );
  });

  it('for the total of 20,563,196', () => {
    const [section, total] = [reference.vehAgeByAgecat, 20_563_196];
    const changes = { severity: 'inverse-gaussian', dispersion: 'ml', sims: 2000 };
    const { models, tariff, perRisk } = fitted(section, changes);
    const twoPart = (model) => tariff('two-part-quantile', model, total);
    const ours = {
      evpp: tariff('expected-value', 'glm', total),
      sdpp: tariff('standard-deviation', 'glm', total),
      wang: tariff('wang', 'glm', total),
      qppTwoStage: tariff('quantile', 'quantile', total),
      twoPartQuantileTwoStage: twoPart('quantile'),
      twoPartQuantileCoefficientFunction: twoPart('coefficient-function'),
      twoPartQuantileCoefficientFunctionDegree2: fitted(section, { ...changes, degree: 2 }).tariff(
        'two-part-quantile',
        'coefficient-function',
        total,
      ),
      twoPartQuantileGeneralisedGamma: twoPart('generalised-gamma'),
    };
    const indices = section.total20563196.gini.tariffs.map((name) => spreadIndices(models, ours[name].tariff.premiums));
    const gini = {
      exposureOrdered: indices.map((one) => one.exposureOrdered),
      premiumConcentration: indices.map((one) => one.concentration),
      exposureOrderedOfFlatTariff: spreadIndices(models, Array(24).fill(1)).exposureOrdered,
    };
    const { mean, sd, quantile } = bootstrapTotal(models);
    const bootstrap = { mean, standardDeviation: sd, 'quantile0.75': quantile(0.75), 'quantile0.995': quantile(0.995) };
    match(
      {
        ...ours,
        gini,
        bootstrap,
        totalPurePremium: pureTotal(models),
        processStandardDeviation: processDeviation(models),
        classStandardDeviation: perRisk((risk) => models.standardDeviation(risk)),
      },
      section.total20563196,
    );
  });

  it('for the total of 22,206,147', () => {
    const [section, total] = [reference.vehAgeByAgecat.total22206147, 22_206_147];
    const { models, tariff } = fitted(reference.vehAgeByAgecat);
    const ours = {
      evpp: tariff('expected-value', 'glm', total),
      sdpp: tariff('standard-deviation', 'glm', total),
      qppTwoStage: tariff('quantile', 'quantile', total),
      qppCoefficientFunction: tariff('quantile', 'coefficient-function', total),
      epp: tariff('expectile', 'expectile', total),
      'rm1AtLevel0.7908': tariff('severity-quantile', 'quantile', 0, 0.7908),
    };
    const compared = (rule, expected) => {
      const { matrix, dropped, best } = miniMax(
        models,
        Object.values(ours).map((one) => one.tariff),
        car,
        rule,
      );
      const errors = matrix.map((row) => row.map(({ standardError }) => standardError));
      expect(expected.tariffs[best]).toBe(expected.miniMax);
      return {
        matrix: matrix.map((row) => row.map(({ gini }) => gini)),
        standardErrors: errors,
        policiesDropped: dropped,
        standardErrorsFirstRow: errors[0],
        standardErrorsFirstRowFor80PercentSample: errors[0].map((error) => error / Math.sqrt(0.8)),
      };
    };
    match(
      {
        ...ours,
        totalPurePremium: pureTotal(models),
        wang: tariff('wang', 'glm', total),
        rm1Calibrated: tariff('severity-quantile', 'quantile', total),
        'qppTwoStageAtLoading0.03': tariff('quantile', 'quantile', 0, 0.03).premium,
        qppCoefficientFunctionVersusTable12: ours.qppCoefficientFunction.premium,
        orderedLorenzProRata: compared('pro-rata', section.orderedLorenzProRata),
        orderedLorenzAtOwnExposure: compared('own-exposure', section.orderedLorenzAtOwnExposure),
      },
      section,
    );
  });

  it('for the two studies', () => {
    const results = fourProfileStudy(1);
    const quantiles = (set) => [0, 1, 2, 3].map((profile) => trueQuantile(set, profile, 0.85));
    const limit = [0, 1, 2, 3].map((profile) =>
      Object.values(
        curveFit(
          (level) => trueQuantile(2, profile, level),
          (level) => 40 * 0.075 * gammaQuantile(level, 1 / 0.075),
        ),
      ),
    );
    match(
      {
        claimProbability: results.slice(0, 4).map((one) => one.claimProbability),
        'impliedAggregateLevelAt0.85': results.slice(0, 4).map((one) => one.impliedLevel),
        ...Object.fromEntries([1, 2, 3].map((set) => [`set${set}Quantile0.85`, quantiles(set)])),
        'set1GammaRatio0.85': quantiles(1)[0] / Math.E,
        set2GammaGlmLimit: { rmseRsrNseByProfile: limit },
      },
      reference.fourProfileStudy,
    );
    expect([results[4].glm.nse < -1.5, results[4].quantile.nse > 0.97]).toEqual([true, true]);
    const { loadings, replicates } = reference.tweedieStudy;
    const mses = (calibration) => {
      const { results: all } = tweedieStudy({ loadings, replicates, seed: 1, calibration });
      return loadings.map((loading) => all.filter((one) => one.loading === loading).map(({ mse }) => mse));
    };
    match(
      { meanMseLoadingFromTruePureTotal: mses('published'), meanMseBalanced: mses('balanced') },
      reference.tweedieStudy,
    );
  });

  it('all five factors price under every principle and model', () => {
    const settings = defaultRatingSettings(FACTORS);
    const models = new Models(portfolioOf(car, settings.factors), settings);
    expect([models.portfolio.terms.length, models.portfolio.classes.length]).toEqual([27, 2340]);
    for (const principle of PRINCIPLE_IDS) {
      // A value at risk is far above any mean, so it needs a total of its own.
      const target = (principle === 'var' ? 12 : principle === 'two-part-quantile' ? 2 : 1.3) * pureTotal(models);
      for (const model of PRINCIPLES[principle].models)
        expectClose(
          tariffOf(models, { principle, model, level: 0.95, parameter: null }, () => target).total,
          target,
          0.02,
          0,
          `${principle} ${model}`,
        );
    }
  });

  it('do not depend on the order of the policies or on the base levels', () => {
    const some = somePolicies(car, (i) => i % 4 === 0);
    const reversed = {
      ...some,
      cost: some.cost.toReversed(),
      exposure: some.exposure.toReversed(),
      columns: some.columns.map((column) => ({ ...column, codes: column.codes.toReversed() })),
    };
    const premiums = (policies, baseLevels) =>
      fitted({ ...reference.vehAgeByAgecat, baseLevels }, {}, policies).tariff('quantile', 'quantile', 0, 0.05).premium;
    expectClose(premiums(reversed, { veh_age: '4', agecat: '1' }), premiums(some, { veh_age: '2', agecat: '5' }), 1e-8);
  });
});
