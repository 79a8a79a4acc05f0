// The notices against what the builds really hold: source maps name each module's origin.
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { useApp } from '../support/app';
import { buildApp } from '../support/build';
import { scratch } from '../support/cli';

const NOTICES = 'third-party-notices.txt';
const LINK = 'Licences of the libraries and fonts';
const visit = useApp();
const read = (file) => readFileSync(file, 'utf8');

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const modulesIn = (folder) => filesIn(folder, '.map').flatMap((map) => JSON.parse(read(map)).sources);
const packagesOf = (modules) => [
  ...new Set(modules.flatMap((module) => /node_modules\/(?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(module) ?? [])),
];

function fontPackageOf(file) {
  const [, family] = /([^/\\]+?)-(?:latin|cyrillic|greek|vietnamese)/.exec(file);
  return `node_modules/@fontsource-variable/${family}`;
}

/** `landmarks` show that the search has reached each part of the build. */
function expectCovered(notices, packages, landmarks) {
  const names = packages.map((place) => {
    const { name, version } = JSON.parse(read(`${place}/package.json`));
    const file = readdirSync(place).find((entry) => /^licen[cs]e/i.test(entry));
    expect(notices.includes(`\n${name} ${version}`), name).toBe(true);
    if (file) expect(notices.includes(read(`${place}/${file}`).trim()), `the text of ${name}`).toBe(true);
    return name;
  });
  expect(names).toEqual(expect.arrayContaining(landmarks));
  expect(notices.includes('Fabrice Bellard'), "QuickJS's own notice").toBe(true);
}

test('the app and the single file link to the licences of their scripts, workers and fonts', async () => {
  const file = scratch();
  buildApp(file('app'), '--sourcemap');
  const packages = packagesOf([...modulesIn(file('app')), ...filesIn(file('app'), '.woff2').map(fontPackageOf)]);
  const landmarks = ['react', 'tinyqueue', '@fontsource-variable/inter'];

  const { page } = await visit();
  const link = page.getByRole('link', { name: LINK });
  const [tab] = await Promise.all([page.context().waitForEvent('page'), link.click()]);
  expect(await tab.locator('pre').textContent()).toContain('SIL OPEN FONT LICENSE');
  expectCovered(read(`dist/app/${NOTICES}`), packages, [...landmarks, 'workbox-core']);

  buildApp(file('single'), '--mode', 'single');
  await page.goto(pathToFileURL(file('single/flitscope.html')).href);
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  expect(download.suggestedFilename()).toBe(NOTICES);
  const withoutServiceWorker = packages.filter((place) => !place.includes('workbox'));
  expectCovered(read(await download.path()), withoutServiceWorker, landmarks);
}, 400_000);

test('the command line has them beside it', () => {
  const folder = scratch()('');
  buildApp(folder, '--ssr', '--sourcemap');
  const modules = modulesIn(folder);
  expectCovered(read(`dist/cli/${NOTICES}`), packagesOf(modules), ['commander', 'sirv', 'quickjs-emscripten-core']);
});
