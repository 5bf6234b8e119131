import { describe, expect, it } from 'vitest';
import { checkLine } from '../../src-core/line/checks';
import { leadOf, lineOf, toDate, triangleOf as inRole } from '../../src-core/line/line';
import { sumLines } from '../../src-core/line/reshape';
import { regrained } from '../../src-core/project/edits';
import { valuedLine } from '../../src-core/valuation/close';
import { parseRows, triangleOf } from '../support/data';

const [paid, balance, incurred] = [
  '100 150 165 / 110 170 / 120',
  '80 30 5 / 90 20 / 70',
  '180 180 170 / 200 190 / 190',
].map((rows) => triangleOf(rows));
const atAges = (triangle, ages) => ({ ...triangle, ages, developments: ages.map(String) });

describe('any two triangles give the third', () => {
  it.each(['paid', 'incurred', 'case'])('%s', (missing) => {
    const { [missing]: expected, ...given } = { paid, incurred, case: balance };
    expect(inRole(lineOf('a', given), missing).values).toEqual(expected.values);
    expect(leadOf(lineOf('a', given)).role).toBe('paid');
  });

  it('through several identities, and on either basis', () => {
    const line = lineOf('a', {
      netPaid: triangleOf('60 30 9 / 66 36 / 72', 'incremental'),
      cededPaid: triangleOf('40 60 66 / 44 68 / 48'),
      incurred,
    });
    expect(inRole(line, 'case').values).toEqual(balance.values);
  });

  it('and where all three disagree, a check says where', () => {
    expect(checkLine(lineOf('a', { paid, incurred, case: balance }))).toEqual([]);
    const [{ message }] = checkLine(
      lineOf('a', { paid, incurred, case: { ...balance, values: parseRows('80 30 5 / 90 45 / 70') } }),
    );
    expect(message).toMatch(/in 1 cell.*-25, at origin 2, development 2/);
  });
});

it('paid at ages 12 to 36 gives no case reserves with incurred at ages 9 to 33', () => {
  const line = lineOf('a', { paid: atAges(paid, [12, 24, 36]), incurred: atAges(incurred, [9, 21, 33]) });
  expect([inRole(line, 'case'), toDate(line, 'incurred')]).toEqual([undefined, undefined]);
  expect(checkLine(line)[0].message).toContain('one has ages 12 to 36 months and the other 9 to 33');
});

it('premiums follow the origins into a coarser grain', () => {
  const halves = triangleOf('1 2 3 4 / 1 2 3 / 1 2 / 1', 'cumulative', { originGrain: 6 });
  const line = regrained(
    valuedLine(lineOf('a', { paid: halves, incurred: halves }, { premiums: [10, 20, 30, 40] })),
    12,
    12,
  );
  expect([line.figures.premiums, line.triangles.incurred.values]).toEqual([[30, 70], parseRows('3 7 / 3')]);
});

it('lines are summed in the roles that all have, and only in one money', () => {
  const [a, b] = [
    lineOf('a', { paid, incurred, reported: paid }, { premiums: [1, 2, 3] }),
    lineOf('b', { paid, case: balance }, { premiums: [4, 5, 6] }),
  ];
  const { triangles, figures } = sumLines([a, b], 'both');
  expect([Object.keys(triangles), triangles.incurred.values[0], figures]).toEqual([
    ['paid', 'incurred', 'case'],
    [360, 360, 340],
    { premiums: [5, 7, 9] },
  ]);
  expect(() => sumLines([a, { ...b, unit: 1000 }], 'both')).toThrow('paid in thousands');
});
