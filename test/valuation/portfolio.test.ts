import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BASIS_IDS } from '../../src-core/capital/bases';
import { inUnit } from '../../src-core/line/reshape';
import { sumTriangles } from '../../src-core/triangle/combine';
import { proposePools } from '../../src-core/valuation/pools';
import { run } from '../../src-core/valuation/run';
import { expectClose, numbersIn } from '../support/assertions';
import { greekPair, triangleOf } from '../support/data';
import { asLine, codes, projectWith, runWith } from '../support/run';

const [a, b] = greekPair().map((triangle) => ({ ...asLine(triangle), currency: 'EUR' }));
const total = {
  ...asLine(sumTriangles([a.triangles.paid, b.triangles.paid], 'total')),
  currency: 'EUR',
  place: 'total',
};
const METHODS = ['chain-ladder', 'individual', 'longitudinal', 'mack', 'bootstrap', 'predictive', 'multivariate'];

const mix = fc.record({
  basis: fc.constantFrom(...BASIS_IDS),
  operational: fc.boolean(),
  otherRisks: fc.constantFrom(0, 50_000),
  simplification: fc.constantFrom('none', 'duration'),
  scale: fc.constantFrom('log', 'identity'),
  exposure: fc.constantFrom('none', 'premium', 'counts'),
  level: fc.constantFrom('own', 'shared'),
});

function portfolioFigures(lines, { scale, exposure, level, ...margin }, reporting) {
  const changes = {
    methods: METHODS,
    quantiles: [0.75],
    model: { sims: 300, scale, exposure, level },
    margin: { ...margin, rate: 0.02 },
    reporting,
  };
  const results = runWith(lines, changes, ['reserves', 'figures', 'margin', 'adjustment']);
  expect(results.errors).toEqual([]);
  const { bestEstimate, scr, riskMargin } = results.margin.portfolio;
  return [
    results.portfolio,
    results.figures.total.reserve,
    bestEstimate,
    scr,
    riskMargin,
    results.adjustment.portfolio,
  ];
}

describe("the portfolio's figures do not depend", () => {
  it('on the unit or the currency that a line is kept in', () =>
    fc.assert(
      fc.property(mix, fc.constantFrom([1000, 1], [1, 0.0025], [1_000_000, 1.25]), (settings, [unit, rate]) => {
        const other = { ...inUnit(b, 1 / unit / rate), unit, currency: rate === 1 ? 'EUR' : 'HUF' };
        const reporting = { currency: 'EUR', unit: 1, rates: { HUF: rate } };
        expectClose(portfolioFigures([a, other], settings, reporting), portfolioFigures([a, b], settings), 1e-5, 1e-3);
      }),
      { numRuns: 10 },
    ));

  it('on a total beside its parts, wherever it stands', () =>
    fc.assert(
      fc.property(mix, fc.nat(2), (settings, at) => {
        const lines = [a, b].toSpliced(at, 0, {
          ...total,
          figures: a.figures,
          triangles: { ...a.triangles, ...total.triangles },
        });
        expectClose(portfolioFigures(lines, settings), portfolioFigures([a, b], settings));
      }),
      { numRuns: 8 },
    ));
});

describe('there is no total, and each line keeps its figures,', () => {
  it.each([
    ['without an exchange rate', { currency: 'HUF' }, 'no-exchange-rate'],
    ['while a line is in doubt', { doubt: 'It may repeat the other.' }, 'lines-unsettled'],
    ['of gross and net', { triangles: { netPaid: b.triangles.paid } }, 'gross-and-net'],
  ])('%s', (_, change, code) => {
    const { figures, margin, portfolio, adjustment, warnings } = runWith(
      [a, { ...b, ...change }],
      { model: { sims: 200 } },
      ['reserves', 'figures', 'margin', 'adjustment'],
    );
    expect([figures.total, margin.portfolio, portfolio, adjustment.portfolio]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    expect(warnings.find(({ rank }) => rank === 'blocker').code).toBe(code);
    expectClose(
      figures.lines.map(({ reserve }) => reserve),
      [1_624_724.618, 1_901_887.703],
      1e-9,
    );
    expect(numbersIn(margin.lines.map((line) => line.riskMargin))).toHaveLength(2);
  });

  it('where one line has only incurred amounts', () => {
    const incurred = { ...b, triangles: { incurred: b.triangles.paid } };
    const { figures, margin, portfolio, warnings } = runWith([a, incurred], { margin: { otherRisks: 1000 } }, [
      'reserves',
      'figures',
      'margin',
    ]);
    expect([figures.total, margin.portfolio, portfolio, margin.lines.map(Boolean)]).toEqual([
      undefined,
      undefined,
      undefined,
      [true, false],
    ]);
    expect(warnings.find(({ rank }) => rank === 'blocker').message).toContain('for want of a reserve for company-b');
  });
});

it('a total of lines that are valued at different dates says so', () => {
  const { paid } = b.triangles;
  const later = { ...b, triangles: { paid: { ...paid, originStarts: paid.originStarts.map((start) => start + 12) } } };
  const messages = (lines) => runWith(lines, {}, ['figures']).warnings.map(({ message }) => message);
  expect([messages([a, later]).join(), messages([a, b]).join()]).toEqual([
    expect.stringContaining('2016-12-31 and 2017-12-31'),
    expect.not.stringContaining('different dates'),
  ]);
});

it('each currency is discounted on its own curve', () => {
  const flat = (rate) => ({ name: 'flat', date: null, maturities: [30], rates: [rate] });
  const one = (name, currency) => ({ ...asLine({ ...triangleOf('100 200 / 100'), name }), currency });
  const margin = { basis: 'standard-formula', curve: flat(0.21), curves: { HUF: flat(0.44) } };
  const results = runWith([one('a', 'EUR'), one('b', 'HUF')], { margin, reporting: { rates: { HUF: 0.5 } } }, [
    'margin',
  ]);
  expectClose(results.margin.portfolio.bestEstimate, 100 / 1.1 + (0.5 * 100) / 1.2);
  expect(codes(runWith([one('a', 'EUR'), one('b', 'HUF')], { margin: { rate: 0 } }, ['margin']).warnings)).toContain(
    'no-curve-for-currency',
  );
});

describe('a pool', () => {
  const medians = (lines) =>
    runWith(lines, { quantiles: [0.5] }).reserves.map(({ longitudinal }) => longitudinal?.[0].total);
  const fast = (name, rows) => asLine({ ...triangleOf(rows), name });
  const [c, d] = [
    fast('c', '900 990 1000 1002 1003 / 950 1040 1052 1055 / 870 960 971 / 990 1100 / 1010'),
    fast('d', '450 500 504 506 507 / 400 437 443 444 / 520 580 585 / 480 522 / 505'),
  ];
  const slow = fast('slow', '100 300 600 850 1000 / 110 320 650 900 / 95 310 590 / 120 350 / 105');

  it('holds the lines with its label, and no others', () => {
    const labelled = [a, { ...c, pool: 'short' }, b, { ...d, pool: 'short' }];
    const [[ofA, ofB], [ofC, ofD]] = [medians([a, b]), medians([c, d])];
    expectClose(medians(labelled), [ofA, ofC, ofB, ofD]);
  });

  it('never takes in a total, even under its label, but takes a benchmark', () => {
    const pooled = (line) => ({ ...line, pool: 'x' });
    expect(medians([a, b, total].map(pooled))).toEqual([...medians([a, b]), undefined]);
    expect(medians([a, { ...b, place: 'benchmark' }].map(pooled))).toEqual(medians([a, b]));
  });

  it('loses a line that cannot be fitted, and says so', () => {
    const results = runWith([a, b, c], { model: { exposure: 'premium', individualExposure: false } });
    expect([results.errors, results.reserves.map(({ longitudinal }) => Boolean(longitudinal))]).toEqual([
      [],
      [true, true, false],
    ]);
    expect(results.warnings.find(({ code }) => code === 'no-exposure').line).toBe('c');
  });

  it('says by how much it distorts an unlike line', () => {
    const distorted = (lines) =>
      run(projectWith(lines), ['reserves']).warnings.filter(({ code }) => code === 'pool-distorts');
    expect(distorted([c, d, slow]).find(({ line }) => line === 'slow').message).toMatch(
      /with c and d puts the median reserve \d+% below/,
    );
    expect(distorted([c, d])).toEqual([]);
  });

  it('is proposed for like patterns', () => {
    expect(proposePools(projectWith([c, slow, d]).lines)).toEqual(['1', '2', '1']);
    expect(proposePools(projectWith([c, d]).lines)).toEqual([null, null]);
  });
});
