import { tempFile } from '../support/files';
import { csv } from '../support/importing';
import { expect, test } from './driver';

const ROWS = [[100, 150, 165, 170], [110, 170, 185], [120, 175], [130]];

test('a file for each valuation date is stacked into one triangle', async ({ app, page }) => {
  const files = ROWS.map((_, k) =>
    tempFile(
      `motor ${2020 + k}.csv`,
      csv([['Accident year', 'Paid'], ...ROWS.slice(0, k + 1).map((row, r) => [2020 + r, row[k - r]])]),
    ),
  );
  await app.pick('Open…', files);
  await expect(page.getByText('Paid to date of the portfolio')).toContainText('660');
  await app.click(/^Line motor/);
  await expect(page.getByText('4 snapshots, 2020-12-31 to 2023-12-31')).toBeVisible();
});

test('the encoding of a text file can be corrected', async ({ app, page }) => {
  // 0xCA is Ê in Windows-1252 and К in Windows-1251.
  const text = csv([['Motor \xca'], ['Origin', 1, 2, 3, 4], ...ROWS.map((row, r) => [2020 + r, ...row])]);
  await app.pick('Open…', tempFile('motor.csv', Buffer.from(text, 'latin1')));
  await app.field('Encoding').selectOption({ label: 'Windows 1251' });
  await expect(page.getByText('Motor К').first()).toBeVisible();
});
