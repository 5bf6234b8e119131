import { readFileSync } from 'node:fs';
import { sheetsOf } from '../support/files';
import { expect, test } from './driver';
import { downloadOn, openSample, savedText } from './work';

test.beforeEach(({ app }) => openSample(app));

test('a text, a number and a cell that are still being typed count as unsaved, and are saved', async ({
  app,
  page,
}) => {
  const expectSaved = async (words) => {
    await expect(page).toHaveTitle(/not saved/);
    expect(await savedText(app)).toContain(words);
    await expect(page).not.toHaveTitle(/not saved/);
  };
  await app.field('Undertaking').fill('Aegean Mutual');
  await expectSaved('Aegean Mutual');

  await app.go('Risk margin');
  await app.field('Flat rate').fill('3.217');
  await expectSaved('0.03217');
  // Leaving the field must not make the same edit again.
  await app.go('Data');
  await expect(page).not.toHaveTitle(/not saved/);

  await app.cell(0, 0).click();
  await page.keyboard.press('Enter');
  await app.field('Cell value').fill('123457');
  await expectSaved('123457');
});

test('an export has the value that is still being typed', async ({ app, page }) => {
  await app.field('Undertaking').fill('Aegean Mutual');
  expect(JSON.stringify(sheetsOf(readFileSync(await downloadOn(page, 'Control+e'))))).toContain('Aegean Mutual');
});

test('no file is written past a refused value, until Escape takes it back', async ({ app, page }) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await app.go('Risk margin');
  await app.field('Flat rate').fill('three');
  await page.keyboard.press('Control+s');
  await expect(page.getByText(/No file was written.*press Escape/)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page).not.toHaveTitle(/not saved/);
  await savedText(app);
  expect(downloads).toHaveLength(1);
});

test('no file is written past an override that waits for its reason', async ({ app, page }) => {
  await app.go('Factors');
  await page.getByRole('grid').getByRole('row').last().getByRole('gridcell').first().dblclick();
  await app.field('Cell value').fill('1.777');
  await page.keyboard.press('Control+s');
  await expect(page.getByText(/No file was written. Apply or cancel/)).toBeVisible();
  await app.field('Reason').fill('A large claim');
  await app.click('Apply');
  expect(await savedText(app)).toContain('1.777');
});
