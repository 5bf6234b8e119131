import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { operationalRisk } from '../../src-core/capital/add-ons';
import { BASIS_IDS } from '../../src-core/capital/bases';
import { curveDiscount } from '../../src-core/capital/discounting';
import { proposedRegime, REGIMES, weightAt } from '../../src-core/capital/regimes';
import { riskMargin } from '../../src-core/capital/risk-margin';
import { readText } from '../../src-core/import/bytes/book';
import { curveFor, plainCurve, readCurves } from '../../src-core/import/curve';
import { SEGMENT_IDS, segmentCorrelation, SEGMENTS } from '../../src-core/line/segments';
import { sum } from '../../src-core/numerics/arrays';
import { expectClose } from '../support/assertions';
import { classic, greekPair, hasReference, referenceFile, triangleOf } from '../support/data';
import { codes, resultOf, runWith } from '../support/run';

const marginOf = (triangles, margin, changes = {}) =>
  runWith(triangles, { margin: { rate: 0, ...margin }, ...changes }, ['margin']);
const inSegment = (segment, sigma = 'standard') => ({ segment, sigma });
/** Its payments to come are 100 + 50 in the first year and 50 in the second. */
const simple = triangleOf('100 200 250 / 100 200 / 100');

describe.skipIf(!hasReference)('the worked checks', () => {
  it("hold on EIOPA's euro curve", async () => {
    const curves = await readCurves(
      readFileSync(referenceFile('data/eiopa/EIOPA_RFR_20251231_Term_Structures.xlsx')),
      'eiopa.xlsx',
    );
    const euro = curveFor(curves, 'EUR', '');
    expect([
      curves.length,
      euro.date,
      euro.rates.length,
      euro.rates[149],
      curveFor(curves, 'chf', '').rates[0],
      curveFor(curves, 'GBP', '').rates[9],
    ]).toEqual([41, '2025-12-31', 150, 0.03305, -0.00037, 0.04045]);
    const margins = ['solvency2-2016', 'solvency2-2027', 'solvency-uk'].map(
      (id) => riskMargin([100, 60, 20], REGIMES[id], curveDiscount(euro)).riskMargin,
    );
    expectClose(margins, [10.448575, 8.092961, 6.965717], 0, 5e-7);
    expect(() => curveFor(curves, 'XYZ', 'eiopa.xlsx')).toThrow(/no curve for XYZ.*Euro, Austria/);
  });

  it("hold on Merz and Wüthrich's triangle", () => {
    const triangle = classic('MW2008.csv');
    expectClose(resultOf('mack', triangle), { total: 2_237_826.11, oneYearSe: 81_080.55 }, 0, 0.005);
    expectClose(
      marginOf([triangle], { basis: 'standard-formula' }, { line: inSegment('motor-liability', 'usp') }).margin.lines[0]
        .sigma,
      0.053975,
      0,
      5e-7,
    );
  });

  it("use the regulation's segment table", () => {
    const rows = readFileSync(referenceFile('spec/regulation.md'), 'utf8')
      .split('\n')
      .filter((line) => /^\| \d+ \|/.test(line))
      .map((line) => line.split('|'));
    const nonLife = SEGMENT_IDS.slice(0, 12);
    expectClose(
      nonLife.map((a) => [100 * SEGMENTS[a].sigma, ...nonLife.map((b) => segmentCorrelation(a, b))]),
      rows.map((cells) => [Number(cells[4]), ...cells[5].trim().split(' ').map(Number)]),
    );
  });
});

describe('regimes', () => {
  it('taper from 1 to the floor, reached in year 17', () => {
    expectClose(
      [0, 1, 16, 17].map((t) => weightAt(REGIMES['solvency2-2027'], t)),
      [1, 0.96, 0.96 ** 16, 0.5],
    );
  });

  it('are proposed by the valuation date, and the user decides', () => {
    expect(['2026-12-31', '2027-01-29', '2027-01-30'].map(proposedRegime)).toEqual([
      'solvency2-2016',
      'solvency2-2016',
      'solvency2-2027',
    ]);
    const { valuation, margin } = marginOf([simple], {
      basis: 'standard-formula',
      valuationDate: '2027-03-31',
      regime: 'solvency-uk',
    });
    expectClose(
      [valuation.rules.costOfCapital, margin.portfolio.byRegime],
      [0.04, { 'solvency2-2016': 0.06 * 0.27 * 250, 'solvency2-2027': 0.0475 * 0.27 * (200 + 0.96 * 50) }],
    );
  });
});

describe('the standard formula', () => {
  it('is 3 sigma x best estimate, with the correlation of the segments', () => {
    const { margin } = marginOf(
      [simple, { ...simple, name: 'other' }],
      { basis: 'standard-formula' },
      { line: [inSegment('motor-liability'), inSegment('property')] },
    );
    const both = 3 * Math.sqrt(0.09 ** 2 + 0.1 ** 2 + 2 * 0.25 * 0.09 * 0.1);
    expectClose(
      [margin.lines[1].scr, margin.portfolio.scr],
      [
        [60, 15],
        [200 * both, 50 * both],
      ],
    );
    expectClose(
      margin.lines.map(({ allocatedRiskMargin }) => allocatedRiskMargin / margin.portfolio.riskMargin),
      [9 / 19, 10 / 19],
    );
  });

  it('says so when it has to assume a segment', () =>
    expect(codes(marginOf([simple], { basis: 'standard-formula' }).warnings)).toContain('segment-assumed'));

  it('takes other risks and operational risk on top', () => {
    const { scr } = marginOf([simple], { basis: 'standard-formula', otherRisks: 20, operational: true }).margin
      .portfolio;
    expectClose(scr, [54 + 20 + 6, 13.5 + 5 + 1.5]);
    expectClose(operationalRisk([100, 100, 1], [200, 200, 200], [500, 300]), [15 + 0.03 * 140, 6, 0.3]);
  });
});

it('the Merz-Wüthrich basis is a lognormal quantile less its mean', () => {
  const [triangle] = greekPair();
  const { total, oneYearSe } = resultOf('mack', triangle);
  const variance = Math.log(1 + (oneYearSe / total) ** 2);
  expectClose(
    marginOf([triangle], { basis: 'merz-wuthrich' }).margin.lines[0].scr[0],
    total * (Math.exp(2.5758293035489 * Math.sqrt(variance) - variance / 2) - 1),
  );
});

it('every basis gives a margin, with a portfolio that costs no more than its lines', () => {
  const { bases } = runWith(greekPair(), { margin: { rate: 0.02 } }, ['bases']);
  for (const id of BASIS_IDS) {
    const { lines, portfolio, errors } = bases[id];
    expect([errors, portfolio.riskMargin > 0, portfolio.diversification.riskMargin > -1e-6]).toEqual([[], true, true]);
    expectClose(sum(lines.map(({ allocatedRiskMargin }) => allocatedRiskMargin)), portfolio.riskMargin);
  }
  const { scr, bestEstimates } = bases['re-reserving'].lines[0];
  expectClose(
    scr.map((value) => value / scr[0]),
    bestEstimates.map((value) => value / bestEstimates[0]),
  );
});

it('the simplifications follow their formulas', () => {
  const { bySimplification } = marginOf([simple], { basis: 'standard-formula', rate: 0.21 }).margin.portfolio;
  const [first, second] = [150 / 1.1, 50 / 1.331];
  const duration = (0.5 * first + 1.5 * second) / (first + second) / 1.21;
  expectClose(bySimplification, {
    proportional: bySimplification.none,
    duration: (0.06 * duration * 0.27 * (first + second)) / 1.21,
  });
});

it('the duration weights each year of the run-off by the taper', () => {
  const { riskMargin, byRegime } = marginOf([simple], {
    basis: 'standard-formula',
    simplification: 'duration',
    regime: 'solvency2-2027',
  }).margin.portfolio;
  // 150 is paid after half a year, and 50 after the whole first year and half of the second.
  expectClose(riskMargin, 0.0475 * 0.27 * (150 * 0.5 + 50 * (1 + 0.5 * 0.96)));
  expectClose(byRegime['solvency2-2016'], 0.06 * 0.27 * (150 * 0.5 + 50 * 1.5));
});

it.each([
  ['solvency2-2016', '2027-01-29', false],
  ['solvency2-2016', '2027-01-30', true],
  ['solvency-uk', '2027-12-31', false],
  [null, '2027-12-31', false],
])('the regime %s at %s has expired: %s', (regime, valuationDate, expired) => {
  const { warnings } = marginOf([simple], { basis: 'standard-formula', regime, valuationDate });
  expect(codes(warnings).includes('regime-expired')).toBe(expired);
});

it('the best estimate follows the selected blend, and is never a median in silence', () => {
  const triangle = { ...simple, premiums: [500, 500, 500] };
  const blended = (weights) =>
    marginOf(
      [triangle],
      { basis: 'standard-formula' },
      { line: { lossRatio: 1, blends: [{ origins: ['3'], weights, reason: '' }] } },
    );
  // Bornhuetter-Ferguson gives the last origin 500 x (1 - 1/2.5) = 300, and chain ladder 150.
  expectClose(blended({ 'chain-ladder': 1, 'bornhuetter-ferguson': 3 }).valuation.provision(0).reserve, {
    byOrigin: [0, 50, 262.5],
    byCalendar: [50 + 175, 87.5],
  });
  expect(codes(blended({ individual: 1 }).warnings)).toContain('not-a-mean');
});

it('the risk adjustment by each technique has its confidence level', () => {
  const [triangle] = greekPair();
  const { se } = resultOf('mack', triangle);
  const changes = {
    model: { mackDistribution: 'normal' },
    margin: { rate: 0, basis: 'standard-formula', operational: true },
    adjustment: { method: 'mack', level: 0.75, costOfCapital: 0.08, amount: se },
  };
  const { adjustment, valuation } = runWith([triangle], changes, ['adjustment']);
  // qnorm(0.75), dnorm of it over 0.25, pnorm of that, and pnorm(1).
  expectClose(
    adjustment.portfolio,
    {
      valueAtRisk: { amount: 0.674489750196 * se },
      tailValueAtRisk: { amount: 1.271106290736 * se, confidenceLevel: 0.89815458 },
      costOfCapital: { amount: 0.08 * 0.27 * sum(valuation.provision(0).bestEstimates) },
      given: { confidenceLevel: 0.841344746069 },
    },
    1e-6,
  );
});

describe('a pasted curve', () => {
  const pasted = (text) => plainCurve(readText(text, 'Pasted'));
  it.each([
    '0.02\n0.025\n0.03\n',
    'Year\tRate\n1\t2%\n2\t2.5%\n3\t3%\n',
    '1Y;2,0 %\n2Y;2,5 %\n3Y;3,0 %\n',
    'Year\t1\t2\t3\nRate\t0.02\t0.025\t0.03\n',
    '0,02\n0,025\n0,03\n',
  ])('is read from %j', (text) => {
    expectClose(pasted(text), { maturities: [1, 2, 3], rates: [0.02, 0.025, 0.03] });
  });

  it('is refused if its rates are percentages with no sign, or its maturities out of order', () => {
    expect(() => pasted('1\t2.1\n2\t2.3\n')).toThrow('cell B1: 2.1 would be a rate of 210%');
    expect(() => pasted('2\t0.02\n1\t0.03\n')).toThrow('cell A2');
  });

  it('has constant forward rates between its points', () => {
    expectClose([0.5, 2, 3, 4].map(curveDiscount({ maturities: [1, 3], rates: [0.01, 0.03] })), [
      1.01 ** -0.5,
      Math.sqrt(1.01 ** -1 * 1.03 ** -3),
      1.03 ** -3,
      1.03 ** -4,
    ]);
  });
});
