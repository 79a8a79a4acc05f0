import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { fragment, run } from '../../support/machines';

const visit = useApp();
const SMALL = { params: { size: '3x3' } };
const hashOf = async (setup: object, tick: number) => (await run('noc', setup, tick)).timeline.stateHash();

test('a preset opens from the gallery, and plays, steps, jumps and scrubs through the states that Node finds', async () => {
  const app = await visit();
  const at = (tick: number) => hashOf({ preset: 'first-look' }, tick);
  await app.button('How do packets cross a mesh?').click();
  await app.button('Play').click();
  await until(app.tick).toBeGreaterThan(1);
  await app.button('Pause').click();
  expect(await app.hash()).toBe(await at(await app.tick()));
  await app.type('Tick', '700');
  await until(app.hash).toBe(await at(700));
  for (const name of ['Step back', 'Step back', 'Step back', 'Step forward']) await app.button(name).click();
  await until(app.hash).toBe(await at(698));
  await app.field('Timeline').fill('123');
  await until(app.hash).toBe(await at(123));
});

test('a BookSim file that is picked asks for its network, and one that is dropped with it opens at once', async () => {
  const files = {
    config: 'topology = anynet; routing_function = min; network_file = examples/listing;',
    listing: 'router 0 node 0 router 1 3\r\nrouter 1 node 1 node 2\r\n',
  };
  const file = scratch({ ...files, config: files.config.replace('examples/', '') });
  const { stateHash } = JSON.parse(flitscope('run', file('config'), '--cycles', '50', '--json').stdout);
  const app = await visit();
  await app.choose('Open', file('config'));
  await until(() => app.page.getByRole('alert').textContent()).toMatch(/listing is needed/);
  await app.choose('Choose the file', file('listing'));
  await app.type('Tick', '50');
  await until(app.hash).toBe(stateHash);

  await app.button('flitscope home').click();
  await app.drop({ listing: files.listing, config: files.config });
  await until(app.tick).toBe(0);
  await app.type('Tick', '50');
  await until(app.hash).toBe(stateHash);
});

test('bad input is explained, and the open scenario outlives it and a crash of its worker', async () => {
  const link = await fragment('noc', SMALL, { tick: 40 });
  const app = await visit(link);
  const before = await app.hash();
  const complaints = async () => (await app.page.getByRole('alert').allTextContents()).join();
  await app.type('Size', '300x300');
  await until(complaints).toMatch(/90,000 routers; the limit is 65,536/);
  await app.choose(
    'Open',
    scratch({ 'run.json': '{"flitscope": 1, "system": "noc", "params": {"<b>lod": 1}}' })('run.json'),
  );
  await until(complaints).toMatch(/run.json: Unknown key "<b>lod"/);
  await app.page.evaluate((cut) => (location.hash = cut), link.slice(0, 60));
  await until(complaints).toMatch(/link is/);
  expect(await app.hash()).toBe(before);

  const [worker] = app.page.workers();
  await worker.evaluate(() => void setTimeout(() => self.close()));
  await until(complaints).toMatch(/restarted, and your scenario is as it was/);
  expect(await app.hash()).toBe(before);
  await app.button('Step forward').click();
  await until(app.hash).toBe(await hashOf(SMALL, 41));
});

test('a change can be undone, and is kept by a file, a link, a reload and the gallery', async () => {
  const app = await visit(await fragment('noc', SMALL, { tick: 40 }));
  const [before, after] = [await app.hash(), await hashOf({ params: { size: '3x3', routing: 'yx' } }, 40)];
  await app.field('Routing').selectOption('yx');
  await until(app.hash).toBe(after);
  await app.button('Undo').click();
  await until(app.hash).toBe(before);
  await app.button('Redo').click();
  await until(app.hash).toBe(after);

  const [saved] = await Promise.all([app.page.waitForEvent('download'), app.button('Save').click()]);
  expect(JSON.parse(readFileSync(await saved.path(), 'utf8')).params.routing).toBe('yx');
  await app.button('Share').click();
  const shared = await app.field('Link').inputValue();
  await until(() => app.page.url()).toBe(shared);
  await app.page.reload();
  await until(app.hash).toBe(after);
  await app.page.goto(app.address);
  await app.page.getByRole('button', { name: /^Continue/ }).click();
  await until(() => app.field('Routing').inputValue()).toBe('yx');
});

test('a packet placed by two clicks is followed to its end, and a router opens', async () => {
  const app = await visit(await fragment('noc', { params: { size: '3x1', traffic: 'scripted' } }));
  await app.hash();
  const { x, y, width, height } = (await app.page.getByRole('application').boundingBox())!;
  await app.button('Send a packet').click();
  for (const share of [0.2, 0.75]) await app.page.mouse.click(x + share * width, y + height / 2);
  const inspector = app.page.getByRole('region', { name: 'Selection' });
  await inspector.getByText('terminal 2').first().waitFor();
  await app.type('Tick', '99');
  await app.page.getByText('1 packet took 20 cycles').waitFor();
  await inspector.getByText('Journey, 20 ticks').waitFor();
  await inspector.getByRole('button', { name: 'router 1,0' }).first().click();
  await app.button('Open the router').click();
  await app.stage.getByText('Crossbar').first().waitFor();
});
