// Results of R ChainLadder and chainladder-python on the classic triangles.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sampled } from '../../src-core/numerics/distribution';
import { bootstrapOf } from '../../src-core/reserving/bootstrap/simulate';
import { odpFitOf } from '../../src-core/reserving/bootstrap/residuals';
import { jointStepsOf } from '../../src-core/reserving/mack/multivariate';
import { runOffOf } from '../../src-core/reserving/mack/run-off';
import { thirdMomentOf } from '../../src-core/reserving/mack/skewness';
import { jointErrors } from '../../src-core/reserving/methods/multivariate';
import { expectClose } from '../support/assertions';
import { classic, csvRows, hasReference, referenceFile } from '../support/data';
import { codes, resultOf, runWith } from '../support/run';

const reference = hasReference
  ? JSON.parse(readFileSync(referenceFile('reference/chain-ladder.json'), 'utf8'))
  : { triangles: {}, munich: {}, multivariate: {}, quantileIFRS17: [], premiumMethods: { cases: [] } };
const amounts = (actual, expected) => expectClose(actual, expected, 1e-9, 1e-6);
const ratios = (actual, expected) => expectClose(actual, expected, 1e-12, 1e-10);
const lastSigma = (rule) => (rule === 'Mack' ? 'mack' : rule);

it.skipIf(!hasReference)('the reference holds the cases that are matched below', () => {
  expect(Object.values(reference.triangles).flatMap(({ mack }) => Object.values(mack)).length).toBeGreaterThan(90);
});

function changesFor(triangle, options) {
  return {
    model: {
      lastSigma: lastSigma(options['est.sigma']),
      parameterRisk: options['mse.method'] === 'Independence' ? 'independence' : 'mack',
    },
    selection: {
      average: ['simple', 'volume', 'regression'][options.alpha],
      ...(options.weights?.includes('second origin') && {
        excluded: [{ origin: triangle.origins[1], development: '1' }],
      }),
      ...(options.weights?.includes('five most recent') && { latest: 5 }),
    },
    tail:
      options.tail === true
        ? { curve: 'exponential' }
        : { factor: options.tail || 1, se: options['tail.se'] ?? null, sigma: options['tail.sigma'] ?? null },
  };
}

describe.each(Object.entries(reference.triangles))('%s', (_, expected) => {
  const triangle = classic(expected.file);
  const analysisWith = (changes = {}) => runWith([triangle], changes, []).analysis;

  it.each(Object.entries(expected.factors))('%s factors', (average, factors) =>
    ratios(resultOf('chain-ladder', triangle, { selection: { average } }).factors, factors),
  );

  it.each(Object.entries(expected.mack))('Mack, %s', (_, peer) => {
    const changes = changesFor(triangle, peer.options);
    const mack = resultOf('mack', triangle, changes);
    if (peer.reserve) amounts(mack.byOrigin, peer.reserve);
    if (peer.use === 'peer-fault') return expect(mack.se).toBeGreaterThan(0);
    const steps = mack.steps.slice(0, peer.f.length);
    ratios(
      [steps.map(({ factor }) => factor), steps.map(({ se }) => se), steps.map(({ sigma }) => sigma)],
      [peer.f, peer.fSe, peer.sigma],
    );
    if (peer.tailFactor !== 1)
      ratios(mack.steps.at(-1), { factor: peer.tailFactor, se: peer.tailSe, sigma: peer.tailSigma });
    amounts(
      [mack.seByOrigin, mack.processSeByOrigin, mack.parameterSeByOrigin],
      [peer.se, peer.processSe, peer.parameterSe],
    );
    amounts({ ...mack, reserve: mack.total }, peer.total);
    expect(mack.lastSigmaRule).toBe(lastSigma(peer.lastSigmaRuleApplied));
    amounts(
      Math.hypot(...mack.runOffSe),
      peer.options['mse.method'] === 'Mack' ? mack.se : resultOf('mack', triangle).se,
    );
  });

  it.each(Object.entries(expected.secondPeerMack ?? {}))(
    "the second peer's Mack, %s",
    (rule, { totalReserve, totalSe }) => {
      // On the quarterly triangle its last sigmas are 0, as Mack's rule makes ours.
      amounts(resultOf('mack', triangle, { model: { lastSigma: expected.bootstrap ? rule : 'mack' } }), {
        total: totalReserve,
        se: totalSe,
      });
    },
  );

  if (!expected.bootstrap) return;

  it.each(Object.entries(expected.merzWuthrich))('Merz-Wüthrich, %s', (_, peer) => {
    const { total, byOrigin } = runOffOf(analysisWith(changesFor(triangle, peer.options)), 0);
    amounts([[...total, 0], byOrigin.map((row) => [...row, 0])], [peer.total.runOffSe, peer.runOffSe]);
  });

  it('Cornish-Fisher quantiles and the two tests', () => {
    const changes = { model: { mackDistribution: 'cornish-fisher' }, quantiles: expected.mackQuantiles.options.probs };
    const mack = resultOf('mack', triangle, changes);
    ratios(thirdMomentOf(analysisWith(changes), 0) / mack.se ** 3, expected.mackQuantiles.totalSkewness);
    amounts(
      mack.quantiles.map(({ total }) => total),
      expected.mackQuantiles.totalReserveQuantiles,
    );
    const { calendarYearTest: calendar, factorCorrelationTest: factors } = expected;
    ratios(mack.calendarYearTest, {
      statistic: calendar.Z,
      expected: calendar.expected,
      variance: calendar.variance,
      range: calendar.range,
      rejected: calendar.effectFound,
    });
    ratios(mack.factorCorrelationTest, {
      statistic: factors.T,
      variance: factors.variance,
      range: factors.range,
      rejected: factors.correlationFound,
    });
  });

  it('the bootstrap residuals', () => {
    const { dispersion, residuals } = odpFitOf(analysisWith(), 0);
    amounts(
      [dispersion, residuals],
      [
        expected.bootstrap.scalePhi,
        expected.bootstrap.adjustedResiduals.map((row, r) => row.slice(0, residuals[r].length)),
      ],
    );
  });

  it.each([
    ['gamma', 'gamma'],
    ['odp', 'od.pois'],
  ])('the bootstrap, %s', (process, key) => {
    const sims = Number(globalThis.process.env.QUANTAIL_SIMS ?? 50_000);
    const simulation = bootstrapOf(analysisWith({ model: { process, sims } }), 0);
    const within = (actual, value, error, what) =>
      expectClose(actual, value, 0, 5 * error * Math.sqrt(1 + 50_000 / sims) + 1e-6, what);
    for (const [view, draws, origins] of [
      ['reserve', simulation.total, simulation.origins],
      ['oneYear', simulation.oneYear, simulation.oneYearOrigins],
    ]) {
      const { mean, sd, quantile } = sampled(draws);
      const own = {
        total: { mean, sd, q75: quantile(0.75), q95: quantile(0.95), q995: quantile(0.995) },
        byOrigin: { mean: origins.means, sd: origins.sds },
      };
      const peer = expected.bootstrap[key][view];
      for (const [part, name] of expected.bootstrap.compare.map((path) => path.split('.'))) {
        if (part === 'total')
          within(own.total[name], peer.total[name], peer.totalSimulationError[name], `${view} ${name}`);
        else
          peer.byOrigin[name].forEach((value, r) =>
            within(own.byOrigin[name][r], value, peer.byOrigin[`${name}SimulationError`][r], `${view} ${name} ${r}`),
          );
      }
    }
    expect(codes(simulation.warnings).includes('unstable')).toBe(Boolean(expected.bootstrap.unstable));
  });
});

it.each(Object.entries(reference.munich))('Munich chain ladder, %s', (_, peer) => {
  const triangle = { ...classic(peer.paidFile), incurred: classic(peer.incurredFile) };
  const { lambdaPaid, lambdaIncurred, paidToIncurred, rhoPaid, rhoIncurred, ultimatePaid, ultimateIncurred } = peer;
  const munich = resultOf('munich', triangle, { model: { lastSigma: lastSigma(peer.options['est.sigmaP']) } });
  ratios(munich, { lambdaPaid, lambdaIncurred, paidToIncurred, rhoPaid, rhoIncurred });
  amounts(munich, { ultimatePaid, ultimateIncurred });
});

it.each(Object.entries(reference.multivariate))(
  'multivariate chain ladder, %s',
  (_, { files, options, fByStep, residualCovarianceByStep, lines, portfolio }) => {
    const model = {
      separateSteps: options['fit.method'] === 'OLS' ? 99 : options.last ? null : 0,
      residualCovariance: options.methodResidCov === 'Theil' ? 'theil' : 'plain',
      parameterRisk: options['mse.method'] === 'Independence' ? 'independence' : 'mack',
    };
    const { analysis, reserves } = runWith(files.map(classic), { methods: ['multivariate'], model });
    const close = (actual, expected) => expectClose(actual, expected, 1e-6, 1e-6);
    const errors = ({ se, total: { reserve: _, ...total } }) => ({ seByOrigin: se, ...total });
    close(
      jointStepsOf(analysis).map(({ factors, residual }) => [factors, residual.to2DArray()]),
      fByStep.map((factors, k) => [factors, residualCovarianceByStep[k]]),
    );
    Object.values(lines).forEach((line, i) =>
      close(reserves[i].multivariate, { byOrigin: line.reserve, ...errors(line) }),
    );
    close(jointErrors(analysis, [0, 1]), errors(portfolio));
  },
);

it.each(reference.quantileIFRS17)(
  'the confidence level of a risk adjustment on $files',
  ({ files, options, confidenceLevel, reserve }) => {
    const triangles = files.map(classic).map((triangle, i) => ({
      ...triangle,
      values: triangle.values.map((row) => row.map((value) => value / options.divideAmountsBy[i])),
    }));
    const changes = {
      model: { mackDistribution: 'cornish-fisher', correlation: options.correlation },
      margin: { rate: 0 },
      adjustment: { method: 'mack', amount: options.RiskMargin },
    };
    expectClose(
      runWith(triangles, changes, ['adjustment']).adjustment.portfolio,
      { presentValue: reserve, given: { confidenceLevel } },
      1e-7,
      0,
    );
  },
);

it.each(reference.premiumMethods.cases)('$method with $options', ({ method, options, reserve }) => {
  const { file, premiumFile } = reference.premiumMethods;
  const premiums = csvRows(referenceFile('data/triangles', premiumFile))
    .slice(1)
    .map((row) => Number(row[1]));
  const id = {
    Chainladder: 'chain-ladder',
    BornhuetterFerguson: 'bornhuetter-ferguson',
    Benktander: 'benktander',
    CapeCod: 'cape-cod',
  }[method];
  const changes = {
    tail: { factor: options.tail },
    line: { lossRatio: options.apriori },
    model: { iterations: options.n_iters ?? 2, decay: options.decay ?? 1 },
  };
  amounts(resultOf(id, { ...classic(file), premiums }, changes).byOrigin, reserve);
});
