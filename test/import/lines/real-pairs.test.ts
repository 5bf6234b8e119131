import { describe, expect, it } from 'vitest';
import { casSquares, hasReference } from '../../support/data';
import { importLines, workbook } from '../../support/importing';

// Real triangles on two sheets whose names say nothing, so that only their cells can tell.

const sheet = ({ triangle: { values } }) => [
  ['Accident year', ...values[0].map((_, j) => j + 1)],
  ...values.map((row, r) => [1988 + r, ...row]),
];

async function outcomes(pairs) {
  const tally = { added: [], merged: [], asked: [] };
  for (const [a, b] of pairs) {
    const { lines } = await importLines(workbook({ Aldra: sheet(a), Bexley: sheet(b) }), { basis: 'cumulative' });
    tally[lines.length === 1 ? 'merged' : lines.some(({ doubt }) => doubt) ? 'asked' : 'added'].push(
      `${a.name} ${b.name}`,
    );
  }
  return tally;
}

describe.skipIf(!hasReference)('with no word to go by', () => {
  it("a company's paid and incurred are never added", async () => {
    const pairs = ['squares.csv', 'squares-1998.csv'].flatMap((file) => {
      const incurred = casSquares(file, 'incurred');
      return casSquares(file).map((paid, i) => [paid, incurred[i]]);
    });
    expect((await outcomes(pairs)).added).toEqual([]);
  });

  it('two companies are never taken for one, and are mostly added', async () => {
    const squares = casSquares('squares.csv');
    const { added, merged, asked } = await outcomes(
      [1, 7, 31].flatMap((step) => squares.map((a, i) => [a, squares[(i + step) % squares.length]])),
    );
    expect(merged).toEqual([]);
    expect(added.length).toBeGreaterThan(2 * asked.length);
  });
});
