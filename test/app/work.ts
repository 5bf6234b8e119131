// Steps that the tests of saving and recovery share. They treat a project as text, and know nothing of its format.
import { readFileSync } from 'node:fs';
import { quantail, SAMPLE, tempFile } from '../support/files';
import { App, expect } from './driver';

export async function newTab(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  return new App(page);
}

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

/** The drafts in the browser's storage, read behind the app's back. */
export const storedDrafts = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('keyval-store'));
    const values = await done(database.transaction('keyval').objectStore('keyval').getAll());
    return values.flatMap((value) => value.text ?? []);
  });

/** Makes an edit, and waits until a draft has it. */
export async function nameUndertaking(app, name) {
  await app.go('Overview');
  await app.type('Undertaking', name);
  await expect.poll(async () => (await storedDrafts(app.page)).some((text) => text.includes(name))).toBe(true);
}

export function projectFile(name, ...flags) {
  const path = tempFile(`${name}.quantail`);
  expect(quantail('reserve', SAMPLE, '--method', 'chain-ladder', ...flags, '--out', path).status).toBe(0);
  return path;
}
