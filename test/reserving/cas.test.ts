import { describe, expect, it } from 'vitest';
import { numbersIn } from '../support/assertions';
import { casSquares, hasReference } from '../support/data';
import { runWith } from '../support/run';

/** Each method asked for has finite figures, or an error that names the triangle and a cause in the data. */
function expectFiniteOrExplained(triangles, changes) {
  const { reserves, comparison, margin, errors, warnings, methods } = runWith(triangles, changes, [
    'reserves',
    'comparison',
    'margin',
  ]);
  expect(numbersIn([reserves, comparison, margin]).every(Number.isFinite)).toBe(true);
  triangles.forEach(({ name, values }, line) => {
    if (!values.flat().some(Boolean)) {
      expect(warnings.filter((one) => one.line === name && one.code === 'empty-line')).toHaveLength(1);
      expect(reserves[line]['chain-ladder'].total).toBe(0);
      return;
    }
    for (const method of [...methods, 'margin']) {
      const result = method === 'margin' ? margin.lines[line] : reserves[line][method];
      const explained = errors.filter((error) => error.triangle === name && error.method === method);
      expect(explained, `${name} ${method}`).toHaveLength(result ? 0 : 1);
    }
  });
  for (const { message } of errors)
    expect(message).toMatch(
      /has no result for \w+\/\d+: .*(origin|development|increment|nothing but zeros|at [\d.]+%)/,
    );
  return errors;
}

const byCompany = (squares) => {
  const companies = [...new Set(squares.map(({ company }) => company))].map((company) =>
    squares.filter((square) => square.company === company),
  );
  return companies.flatMap((lines) => lines.flatMap((a, i) => lines.slice(0, i).map((b) => [b.triangle, a.triangle])));
};

describe.skipIf(!hasReference).each(['log', 'identity'])('the CAS upper triangles on the %s scale', (scale) => {
  const changes = { model: { scale } };

  it('all 89 of squares.csv give every result, alone and paired by company', () => {
    const squares = casSquares('squares.csv');
    expect(squares).toHaveLength(89);
    for (const triangles of [...squares.map(({ triangle }) => [triangle]), ...byCompany(squares)]) {
      expect(expectFiniteOrExplained(triangles, changes)).toEqual([]);
    }
  });

  it('all 405 give finite results or name the cause, alone and paired by company', () => {
    const squares = [...casSquares('squares.csv'), ...casSquares('squares-rough.csv')];
    expect(squares).toHaveLength(405);
    const pairs = byCompany(squares);
    expect(pairs.length).toBeGreaterThan(100);
    for (const triangles of [...squares.map(({ triangle }) => [triangle]), ...pairs])
      expectFiniteOrExplained(triangles, changes);
  });
});
