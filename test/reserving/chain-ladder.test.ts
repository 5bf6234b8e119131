import { describe, expect, it } from 'vitest';
import { expectClose } from '../support/assertions';
import { BASE, greekPair, triangleOf } from '../support/data';
import { codes, runWith } from '../support/run';

const runOn = (triangle, changes = {}) => runWith([triangle], { methods: ['chain-ladder'], ...changes });
const resultOn = (triangle, changes) => runOn(triangle, changes).reserves[0]['chain-ladder'];

describe('chain ladder', () => {
  // From base R.
  it('gives the totals, newest origin and calendar years of the Greek triangles', () => {
    const [a, b] = greekPair().map((triangle) => resultOn(triangle));
    expect([Math.round(a.total), Math.round(b.total)]).toEqual([1_624_725, 1_901_888]);
    expectClose([a.byOrigin[9], b.byOrigin[9]], [357790.809592615, 578965.023575085]);
    expectClose(
      a.byCalendar,
      [
        566291.002178875, 406540.353278017, 275210.325143541, 176977.455162363, 110829.645514082, 46754.075979358,
        20455.147487683, 14890.055650402, 6776.557899888,
      ],
    );
    expectClose(
      b.byCalendar,
      [
        654990.81111405, 474079.12951635, 320992.92539175, 207305.18619311, 143837.82832674, 64095.66545654,
        18418.55829533, 11322.4740434, 6845.12490004,
      ],
    );
  });

  it('counts a zero as a value', () => {
    expectClose(resultOn(triangleOf(BASE.replace('110', '0'))).factors[0], 495 / 220);
  });

  it('uses only complete pairs where a cell is missing', () => {
    expectClose(resultOn(triangleOf(BASE.replace('100', '_'))).factors, [345 / 230, 350 / 320, 170 / 165]);
  });

  it('runs an origin from its own latest cell, and says when that is behind the diagonal', () => {
    const { reserves, warnings } = runOn(triangleOf('100 150 165 170 / 110 170 185 / 120 _ / 130'));
    expectClose(reserves[0]['chain-ladder'].byOrigin[2], 120 * ((320 / 210) * (350 / 320) * (170 / 165) - 1));
    expect(warnings).toMatchObject([
      { code: 'latest-missing', message: expect.stringContaining('Origin 3') },
      { code: 'still-developing' },
    ]);
  });

  it('adds (tail - 1) x ultimate, paid after the last development period', () => {
    const { byOrigin, byCalendar } = resultOn(triangleOf('100 150 / 200'), { tail: { factor: 1.1, years: 1 } });
    expectClose(byOrigin, [15, 130]);
    expectClose(byCalendar, [115, 30]);
  });

  it('takes annual origins with quarterly development, and flags the part-year origin', () => {
    const { reserves, warnings } = runOn(triangleOf('10 20 30 40 50 / 20', 'cumulative', { developmentGrain: 3 }));
    expectClose(reserves[0]['chain-ladder'], { total: 80, byCalendar: [20, 20, 20, 20] });
    expect(codes(warnings)).toEqual(['part-period', 'still-developing']);
  });

  it.each([
    ['0 10 12 / 0 20 / 5', 'cumulative', /origin 3 needs a factor for development 1 to 2/],
    ['10 5 2 / _ 6 / 12', 'incremental', /origin 2, development 1 is missing/],
  ])('names the cause where %s has no result', (rows, basis, cause) => {
    const { reserves, errors } = runOn(triangleOf(rows, basis));
    expect(reserves).toEqual([{}]);
    expect(errors[0].message).toMatch(cause);
  });

  it('leaves a factor undefined where no origin needs it, and warns of an origin at zero', () => {
    const { reserves, warnings } = runOn(triangleOf('0 10 12 / 0 20 / 0'));
    expectClose(reserves[0]['chain-ladder'], { factors: [null, 1.2], byOrigin: [0, 4, 0] });
    expect(codes(warnings)).toEqual(['still-developing', 'zero-latest']);
  });
});
