// Steps that the tests of saving and recovery share. They treat a project as text, and know nothing of its format.
import { readFileSync } from 'node:fs';
import { tempFile } from '../support/files';

export async function openSample(app) {
  await app.click(/Try the sample/);
  await app.button('Save').and(app.page.locator(':enabled')).waitFor();
  await app.go('Overview');
}

/** The path of the download that a key gives. */
export async function downloadOn(page, keys) {
  const started = page.waitForEvent('download', { timeout: 90_000 });
  await page.keyboard.press(keys);
  const download = await started;
  const path = tempFile(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export const savedText = async (app) => readFileSync(await downloadOn(app.page, 'Control+s'), 'utf8');
