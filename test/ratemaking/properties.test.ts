import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseProject, projectText } from '../../src-core/project/file';
import { newRatemaking } from '../../src-core/project/ratemaking';
import { newProject } from '../../src-core/project/project';
import { oneWay } from '../../src-core/ratemaking/factors';
import { PRINCIPLE_IDS, PRINCIPLES } from '../../src-core/ratemaking/principles';
import { factorChoice } from '../../src-core/ratemaking/settings';
import { pureTotal } from '../../src-core/ratemaking/total';
import { expectClose } from '../support/assertions';
import { policiesOf, policyRows, ratingOf, tariffFrom } from '../support/policies';

const EVERY_TARIFF = PRINCIPLE_IDS.flatMap((principle) =>
  PRINCIPLES[principle].models.map((model) => [principle, model]),
);
const forPortfolios = (check, numRuns = 3) =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => check(policyRows(800, seed))),
    { numRuns, endOnFailure: true },
  );

describe.each(EVERY_TARIFF)('%s from %s', (principle, model) => {
  const premiums = (rows, settings) => tariffFrom(ratingOf(rows, settings), principle, { model }).premiums;

  it('does not depend on the order of the policies, the currency or the base levels', () => {
    forPortfolios((rows) => {
      const expected = premiums(rows);
      expectClose(premiums(rows.toReversed()), expected, 1e-6);
      expectClose(
        premiums(rows.map((row) => ({ ...row, cost: 1024 * row.cost }))),
        expected.map((premium) => 1024 * premium),
        1e-6,
      );
      const factors = [
        { ...factorChoice('zone'), base: 'C' },
        { ...factorChoice('use'), base: 'work' },
      ];
      expectClose(premiums(rows, { factors }), expected, 1e-6);
    });
  });

  it('reaches its total', () => {
    forPortfolios((rows) => {
      const rating = ratingOf(rows);
      const { total, warned } = tariffFrom(rating, principle, { model });
      if (warned['total-exceeded']) expect(total).toBeGreaterThan(1.3 * pureTotal(rating.models));
      else expectClose(total, 1.3 * pureTotal(rating.models), 2e-7);
    }, 1);
  });
});

it('gives the class means where the model is saturated and every policy is a full year', () => {
  forPortfolios((rows) => {
    const { models } = ratingOf(
      rows.map((row) => ({ ...row, exposure: 1 })),
      {},
      ['zone'],
    );
    const means = [...'ABC']
      .map((level) => rows.filter(({ zone }) => zone === level))
      .map((own) => own.reduce((total, { cost }) => total + cost, 0) / own.length);
    expectClose(
      models.risks().map(({ purePremium }) => purePremium),
      means,
      1e-8,
    );
  });
});

it('bands a numeric column at the upper ends, inclusive', () => {
  const rows = policyRows();
  const { portfolio } = ratingOf(rows, { factors: [{ ...factorChoice('age'), bands: [50, 25] }] }, ['age']).models;
  const between = (low, high) => rows.filter(({ age }) => age > low && age <= high).length;
  expect(oneWay(portfolio.policies, portfolio.factors[0]).map(({ level, policies }) => [level, policies])).toEqual([
    ['up to 25', between(0, 25)],
    ['25 to 50', between(25, 50)],
    ['over 50', between(50, 200)],
  ]);
});

it('takes a level as one however it is spelt', () => {
  const rows = policyRows(30).map((row, i) => ({ ...row, use: ['Privé', 'PRIVÉ', 'Prive\u0301', 'work'][i % 4] }));
  expect(policiesOf(rows).columns[1].levels).toEqual(['Privé', 'work']);
});

it('keeps policies, settings and tariffs through a project file', () => {
  const project = { ...newProject([]), ratemaking: newRatemaking(policiesOf(policyRows(50))) };
  expect(parseProject(projectText(project), 'x.quantail')).toEqual(project);
});
