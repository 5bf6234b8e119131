import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixture, hasReference, referenceFile, ROOT } from '../support/data';
import { quantail, sheetsOf, tableIn } from '../support/files';
import { expect, test } from './driver';

const sample = (year) => join(ROOT, `assets/sample-insurer-${year}.xlsx`);
const reserves = async (app) => {
  await app.go('Overview');
  const header = app.page.getByRole('table', { name: 'Reserves by line', exact: true }).locator('thead th');
  const rows = await app.table('Reserves by line');
  const column = (await header.allInnerTexts()).findIndex((text) => text.trim() === 'Reserve') - 1;
  return Object.fromEntries(Object.entries(rows).map(([name, cells]) => [name, cells[column]]));
};
const reserveOf = (...args) => Math.round(quantail('reserve', ...args, '--json').json.selected.reserve);

test('a real workbook goes from Open to the Excel report with no edit', async ({ app, page }) => {
  test.skip(!hasReference, 'The workbook is not ours to ship; set QUANTAIL_REFERENCE');
  await app.pick('Open…', referenceFile('data/book/acme-2025.xlsx'));
  await expect(page.getByRole('row', { name: /Line Total/ })).toContainText('A total of other lines');
  await app.click('Import 5 lines');
  const lines = ['Motor', 'Fleet', 'Workers comp', 'Liability'];
  const shown = await reserves(app);
  expect([Object.keys(shown), shown.Portfolio]).toEqual([[...lines, 'Portfolio'], 1_072_820]);
  expect(Object.values(await app.table('Reserves by line')).map((cells) => typeof cells.at(-1))).toEqual(
    Array(5).fill('number'),
  );
  expect((await app.table('Portfolio overview')).Portfolio[0]).toBe(1_051_498);
  await expect(app.field('Show amounts in')).toContainText('EUR thousands');

  const { Summary, Reserves } = sheetsOf(readFileSync(await app.download('Export Excel')));
  const [heading, ...rows] = tableIn(Summary, 'Reserves by line');
  expect(Summary[1][0]).toContain('Amounts are in EUR thousands');
  expect(rows.slice(0, 5).map(([name]) => name)).toEqual([...lines, 'Portfolio']);
  expect(rows[4][heading.indexOf('Reserve')]).toBeCloseTo(1_072_820.17, 2);
  expect(tableIn(Summary, 'Best estimate, SCR and risk margin')[5][1]).toBeCloseTo(1_051_498, 0);
  for (const line of lines)
    expect(tableIn(Reserves, `${line}: reserve by level`).map(([level]) => level)).toContain('99.5%');
});

test('a triangle is moved, and the next year follows the mapping', async ({ app, page }) => {
  await app.click('open the simulated insurer');
  const row = (line) => page.getByRole('row', { name: `Line ${line}` });
  await app.click('Net paid claims (Marine)');
  await app.choose('Line', 'Not used');
  await app.click('Line Marine');
  await app.choose('Place', 'A benchmark');
  await app.button('Net paid claims (Marine)').dragTo(row('Marine').getByRole('cell').nth(2));
  await expect(row('Marine')).toContainText('A benchmark');
  await expect(page.getByRole('list', { name: 'Not used' })).toHaveCount(0);
  await app.click('Import 5 lines');
  expect((await reserves(app)).Portfolio).toBe(reserveOf(sample(2025), '--place', 'Marine=benchmark'));

  await app.pick('Open…', sample(2026));
  await app.click('Roll forward 5 lines');
  expect((await reserves(app)).Portfolio).toBe(reserveOf(sample(2026), '--place', 'Marine=benchmark'));
});

test('a misspelt line is merged with one click', async ({ app, page }) => {
  await app.pick('Open…', fixture('cases/20-stray-segment-spelling.csv'));
  await expect(page.getByRole('group', { name: 'Question' })).toContainText(
    '"Motor." looks like a misspelling of "Motor"',
  );
  await expect(app.button(/^Import \d/)).toBeDisabled();
  await app.click('Merge into Motor');
  await expect(page.getByText('Paid to date of the portfolio')).toContainText('5,963');
  await app.click('Import 1 line');
  expect(await reserves(app)).toEqual({ Motor: 1468 });
});

test('two currencies have no total until there is a rate', async ({ app, page }) => {
  await app.importFiles(fixture('cases/24-currencies.xlsx'));
  expect(Object.keys(await reserves(app))).toEqual(['Germany', 'Hungary (in HUF)', 'Portfolio']);
  await expect(page.getByText('There is no total: Hungary is in HUF')).toBeVisible();
  await app.type('One HUF in EUR', '0.0025');
  await expect.poll(() => reserves(app)).toEqual({ Germany: 1468, Hungary: 1667, Portfolio: 3135 });
});

test('a project that adds views of one book is offered a regrouping', async ({ app, page }) => {
  await app.pick('Open…', fixture('projects/version-1-views.quantail'));
  await expect(page.getByText('Regroup the triangles into lines').first()).toBeVisible({ timeout: 90_000 });
  await app.click('Regroup into lines');
  await expect
    .poll(async () => (await reserves(app)).Portfolio, { timeout: 90_000 })
    .toBe(reserveOf(sample(2025), '--latest', '5'));
});
