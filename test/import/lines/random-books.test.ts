import { expect, it } from 'vitest';
import { attempt, InputError } from '../../../src-core/common/problems';
import { newProject } from '../../../src-core/project/project';
import { run } from '../../../src-core/valuation/run';
import { randomBook } from '../../support/books';
import { importLines } from '../../support/importing';

const [FIRST, BOOKS] = [Number(process.env.QUANTAIL_FIRST_BOOK ?? 1), Number(process.env.QUANTAIL_BOOKS ?? 400)];

/** The total, or the question that stands in its place. */
async function outcomeOf({ content, name }) {
  const imported = await importLines(content, {}, name).catch((error) =>
    attempt(() => {
      throw error;
    }),
  );
  if (imported instanceof InputError) return { question: imported.message };
  const { figures, valuation, warnings } = run(newProject(imported.lines), ['figures']);
  const roles = imported.mapping.triangles.map(
    ({ name, line, role, reason }) => `${name} -> ${line} ${role}: ${reason}`,
  );
  if (figures.total) return { total: figures.total.reserve * valuation.portfolio.unit, roles };
  return { question: warnings.find(({ rank }) => rank === 'blocker')?.message, roles };
}

it('the total of a random book is right, or is withheld with a question', async () => {
  const outcomes = [];
  for (let seed = FIRST; seed < FIRST + BOOKS; seed++) {
    const book = randomBook(seed);
    outcomes.push({ ...book.about, expected: book.expected, ...(await outcomeOf(book)) });
  }
  // A copy in thousands may be the one that is kept, and has been rounded.
  const isRight = ({ total, expected }) => Math.abs(total / expected - 1) < 2e-4;
  expect(outcomes.filter((one) => !isRight(one) && !(one.total === undefined && one.question)).slice(0, 2)).toEqual([]);

  // Withholding every total would pass the line above.
  const shareRight = (test) =>
    outcomes.filter((one) => test(one) && isRight(one)).length / outcomes.filter(test).length;
  expect(
    shareRight(({ language, naming }) => ['english', 'german', 'french'].includes(language) && naming !== 'none'),
  ).toBeGreaterThan(0.95);
  expect(shareRight(() => true)).toBeGreaterThan(0.6);
});
