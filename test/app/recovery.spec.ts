import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, serve, test } from './driver';
import { nameUndertaking, newTab, openSample, projectFile, savedText, storedDrafts } from './work';

const offers = (app) => app.page.getByRole('region', { name: 'Unsaved work' }).getByRole('listitem');
const answer = (app, about, button) =>
  offers(app).filter({ hasText: about }).getByRole('button', { name: button }).click();

async function recover(app, about) {
  await answer(app, about, 'Recover');
  await expect(app.page).toHaveTitle(/not saved/);
}

/** Ends the tab's process, so that the page has no chance to do anything more. */
async function kill({ page }) {
  const crashed = page.waitForEvent('crash');
  (await page.context().newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;
  await page.close();
}

test('two projects in two tabs are both recovered whole after both are killed', async ({ context, address }) => {
  const projects = { Motor: projectFile('Motor'), Fire: projectFile('Fire', '--tail', '1.0371') };
  const tabs = [];
  for (const [name, path] of Object.entries(projects)) {
    const tab = await newTab(context, address);
    await tab.pick('Open…', path);
    await expect(tab.page).toHaveTitle(`${name}.quantail - Quantail`);
    await nameUndertaking(tab, `${name} Mutual`);
    tabs.push(tab);
  }
  for (const tab of tabs) await kill(tab);

  for (const [name, path] of Object.entries(projects)) {
    const tab = await newTab(context, address);
    await expect(offers(tab)).toHaveCount(name === 'Motor' ? 2 : 1);
    await recover(tab, name);
    await expect(tab.page).toHaveTitle(`${name} (not saved) - Quantail`);
    const recovered = await savedText(tab);

    // The same edit, made with no crash, gives the same file but for the time of the edit.
    const control = await newTab(context, address);
    await control.pick('Open…', path);
    await control.type('Undertaking', `${name} Mutual`);
    const timeless = (text) => text.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, '');
    expect(timeless(recovered)).toBe(timeless(await savedText(control)));
    expect(recovered).toContain(`${name} Mutual`);
    if (name === 'Fire') await expect.poll(() => storedDrafts(tab.page)).toEqual([]);
  }
});

test("a tab is not offered another tab's live work, and cannot discard it", async ({ app, context, address }) => {
  const dead = await newTab(context, address);
  await openSample(dead);
  await nameUndertaking(dead, 'Abandoned');
  await kill(dead);
  await openSample(app);
  await nameUndertaking(app, 'Alive');

  const [second, third] = [await newTab(context, address), await newTab(context, address)];
  for (const tab of [second, third]) await expect(offers(tab)).toHaveText([/Abandoned/]);
  const { violations } = await new AxeBuilder({ page: third.page }).include('section').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);
  await answer(third, 'Abandoned', 'Discard…');
  await recover(second, 'Abandoned');
  await third.page.getByRole('dialog').getByRole('button', { name: 'Discard' }).click();
  await expect(third.page.getByText('That work is now open in another tab.')).toBeVisible();
  expect(await storedDrafts(third.page)).toHaveLength(2);
});

for (const [size, prepare] of [
  ['small', () => undefined],
  [
    'large',
    async (app) => (await app.go('Policies'), await app.click(/Try the sample/), app.table('One-way summary: x1')),
  ],
]) {
  test(`what is typed just before a reload is recovered, in a ${size} project`, async ({ app, page }) => {
    await openSample(app);
    await prepare(app);
    await app.go('Overview');
    page.on('dialog', (dialog) => dialog.accept());
    await app.field('Undertaking').fill('Last words');
    await page.reload();
    await recover(app, 'Last words');
    await expect(app.field('Undertaking')).toHaveValue('Last words');
  });
}

test('a draft goes only when its work is saved or given up', async ({ app, page }) => {
  const choose = (button) => page.getByRole('dialog').getByRole('button', { name: button, exact: true }).click();
  page.on('dialog', (dialog) => dialog.accept());
  await openSample(app);
  await nameUndertaking(app, 'First');
  await app.click('New');
  await choose('Cancel');
  await page.reload();
  await app.click('Later');

  await openSample(app);
  await nameUndertaking(app, 'Second');
  await app.click('New');
  await choose("Don't save");
  await expect.poll(() => storedDrafts(page)).toEqual([expect.stringContaining('First')]);
  await page.reload();
  await answer(app, 'First', 'Discard…');
  await choose('Discard');
  await expect(offers(app)).toHaveCount(0);
  expect(await storedDrafts(page)).toEqual([]);
});

test('the one draft of version 0.1 is still offered', async ({ app, page }) => {
  await app.button('Open…').waitFor();
  await page.evaluate(
    (text) =>
      new Promise((resolve) => {
        indexedDB.open('keyval-store').onsuccess = ({ target }) => {
          const transaction = target.result.transaction('keyval', 'readwrite');
          transaction.objectStore('keyval').put(text, 'draft');
          transaction.oncomplete = resolve;
        };
      }),
    readFileSync(projectFile('Old'), 'utf8'),
  );
  await page.reload();
  await recover(app, 'Untitled');
  await expect(offers(app)).toHaveCount(0);
});

test('on another port, the page leads to the work that was left on the first', async ({ app, context, address }) => {
  await openSample(app);
  await nameUndertaking(app, 'Left behind');
  await app.page.close();
  const other = await serve();
  try {
    const moved = await newTab(context, other.address);
    await expect(offers(moved)).toContainText(`quantail serve --port ${new URL(address).port}`);
    const back = await newTab(context, await offers(moved).getByRole('link').getAttribute('href'));
    await recover(back, 'Left behind');
    await savedText(back);
    await expect.poll(() => context.cookies()).toEqual([]);
  } finally {
    await other.stop();
  }
});
