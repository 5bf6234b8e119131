import { readFileSync } from 'node:fs';
import { SAMPLE, sheetsOf, tableIn } from '../support/files';
import { expect, test } from './driver';

test('from the workbook on disk to a report with the numbers on screen', async ({ app }) => {
  await app.importFiles(SAMPLE);
  await app.go('Reserves');
  await app.field('Sort crossing fits').uncheck();
  await app.type('Chosen level', '80');
  const reserves = await app.table('Company A: reserve by level');
  expect([reserves.Mean[0], reserves['50%'][1], reserves['75%']]).toEqual([1_624_725, 1_636_237, undefined]);

  await app.go('Risk margin');
  await app.type('Flat rate', '2.5');
  const margins = await app.table('Best estimate, SCR and risk margin');

  const sheets = sheetsOf(readFileSync(await app.download('Export Excel')));
  const exported = (sheet, title, label) =>
    tableIn(sheets[sheet], title)
      .find((row) => row[0] === label)
      .slice(1)
      .filter((value) => typeof value === 'number')
      .map(Math.round);
  expect(exported('Reserves', 'Company A: reserve by level', '80%')).toEqual(reserves['80%'].slice(1));
  for (const line of ['Company A', 'Company B', 'Portfolio'])
    expect(exported('Risk margin', 'Best estimate, SCR and risk margin', line)).toEqual(margins[line]);
  expect(margins.Portfolio.at(-1)).toBeGreaterThan(0);
});

test('the sample opens in the published set-up', async ({ app, page }) => {
  await app.click(/Try the sample/);
  expect((await app.table('Portfolio: reserve by level')).Mean[0]).toBe(3_526_612);
  await expect(page.getByText('This is the published set-up.')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a quantile stays as it is when other levels come and go', async ({ app }) => {
  await app.importFiles(SAMPLE);
  await app.go('Reserves');
  const at = async (level) => (await app.table('Company A: reserve by level'))[level][1];
  expect([await at('50%'), await at('75%')]).toEqual([1_567_798, 2_066_101]);
  await app.type('Add a level', '10');
  await app.click('Remove 60%');
  expect([await at('50%'), await at('75%')]).toEqual([1_567_798, 2_066_101]);
});

test('a setting out of range is refused beside its field', async ({ app, page }) => {
  await app.click(/Try the sample/);
  await app.type('Chosen level', '150');
  await expect(page.getByRole('alert')).toContainText('from 0.01% to 99.99%');
  expect(await app.table('Company A: reserve by level')).toHaveProperty(['75%']);
});

test('a chart answers the pointer', async ({ app, page }) => {
  await app.click(/Try the sample/);
  await app.table('Company A: reserve by level');
  await app.go('Data');
  const chart = page.getByRole('img', { name: 'Company A: development by origin' });
  await chart.scrollIntoViewIfNeeded();
  await app.settled();
  const picture = async () => (await chart.screenshot()).toString('base64');
  const { width } = await chart.boundingBox();
  const before = await picture();
  // A click in the legend hides that origin.
  await chart.click({ position: { x: width / 2 + 30, y: 10 } });
  await page.mouse.move(0, 0);
  await expect.poll(picture).not.toBe(before);
});
