// Two builds and several tabs: an update in one tab leaves the others working.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import sirv from 'sirv';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { buildApp } from '../../support/build';
import { scratch } from '../../support/cli';

/** It may name `dist/app` of a release, to try the update from that. */
const OLDER = process.env.OLDER_APP ?? 'dist/app';
const ROUTED = ['noc', 'size=3x3', 'routing=custom'];

let serve = sirv(OLDER, { dev: true });
const visit = useApp(OLDER, (request, response) => (serve(request, response), true));
const goOffline = () => (serve = (request) => request.socket.destroy());

const assetsOf = (folder) => readdirSync(`${folder}/assets`).sort();
const storedAssets = (page) =>
  page.evaluate(async () => {
    const stores = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return stores.flatMap((store) => store.flatMap(({ url }) => url.split('/assets/').slice(1))).sort();
  });
const entryOf = (page) => page.evaluate(() => document.querySelector('script').src.split('/').at(-1));
const comeBackTo = (page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

/** The link and the hash come from the command line that was built with the page. */
async function expectToRun(page, app, target) {
  const ask = (...words) =>
    execFileSync(process.execPath, [`${app}/../cli/flitscope.js`, ...words], { encoding: 'utf8' });
  const { stateHash } = JSON.parse(ask('run', ...target, '--cycles', '30', '--json'));
  await page.evaluate((to) => location.assign(to), new URL(ask('link', ...target, '--tick', '30')).hash);
  await page.locator(`[data-state-hash="${stateHash}"]`).waitFor();
}

test('a tab on the old version keeps its files, offline too, and they go when it does', async () => {
  const newer = scratch()('');
  // Every script gets another name.
  buildApp(newer, '--minify', 'false');
  const both = [...new Set([...assetsOf(OLDER), ...assetsOf(newer)])].sort();

  const { page, address, button, problems } = await visit('', { serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, {
    timeout: 200_000,
    polling: 100,
  });
  const old = await page.context().newPage();
  old.on('pageerror', (error) => problems.push(error.message));
  await old.goto(address);

  serve = sirv(newer, { dev: true });
  await comeBackTo(page);
  await button('Reload').waitFor({ timeout: 200_000 });
  // Both tabs are on the version in charge, which must spare the files of the one that waits.
  await comeBackTo(page);
  await page.waitForTimeout(1000);
  goOffline();
  await Promise.all([page.waitForEvent('load'), button('Reload').click()]);
  expect(assetsOf(OLDER)).not.toContain(await entryOf(page));
  expect(assetsOf(newer)).not.toContain(await entryOf(old));
  await expectToRun(page, 'dist/app', ['fifo']);
  await comeBackTo(page);

  await expectToRun(old, OLDER, ROUTED);
  await old.getByText('Deadlock-free').waitFor();
  await old.evaluate(() => location.assign('#claims/fifo'));
  await old.getByText(/\d+ of \d+ reproduced/).waitFor();
  expect(await storedAssets(page)).toEqual(both);

  await old.close();
  await until(() => comeBackTo(page).then(() => storedAssets(page))).toEqual(assetsOf(newer));
  await page.reload();
  await expectToRun(page, 'dist/app', ROUTED);
}, 600_000);
