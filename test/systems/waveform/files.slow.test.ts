// A user's own dump in the page: dropping, keeping, sharing, and its signals.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readFragment } from '../../../src/session/formats/link';
import { helpersFor, until, useApp } from '../../support/app';
import { scratch } from '../../support/cli';
import { vcdOf } from '../../support/dumps';

const visit = useApp();
const MAP =
  'flitscopeMap: 1\nclock: tb.clk\nlinks:\n  - { from: cpu, to: disk, valid: tb.a_valid, ready: tb.a_ready }\n';

/** The receiver takes `flits`, and then no more. */
function dumpWith(flits: number) {
  const waves = {
    'tb.a_valid': '01',
    'tb.a_ready': `${'1'.repeat(flits + 1)}0`,
    'tb.secret[71:0]': ['x', 'z', 2n ** 71n + 1n, 2n ** 71n + 0x51n],
  };
  return vcdOf(waves, { cycles: 3000 });
}

type App = ReturnType<typeof helpersFor>;
const notice = (app: App) => app.page.getByRole('alert');
const shared = ({ page }: App) => JSON.parse(readFragment(new URL(page.url()).hash).text);
const inputsOf = async (app: App) => (await app.hash(), app.page.url().includes('#s=') && shared(app).inputs);
const rowOf = (app: App, name: string) => app.page.getByRole('listitem').filter({ has: app.button(name) });

async function addWave(app: App, query: string) {
  await app.button('Signals').click();
  await app.type('Find a signal', query);
  await app.page.keyboard.press('Escape');
}

test('a map waits for its dump, stays for the next run, and undo and reload find the overwritten dump', async () => {
  const at = scratch({ 'x.vcd.gz': gzipSync(dumpWith(200)), 'm.yaml': MAP });
  const app = await visit();
  await app.choose('Open', at('m.yaml'));
  await until(() => notice(app).textContent()).toContain('m.yaml is a map');
  await app.choose('Open', at('x.vcd.gz'));
  await until(() => inputsOf(app)).toMatchObject({ dump: { file: 'x.vcd.gz' }, map: { name: 'm.yaml' } });
  const first = (await inputsOf(app)).dump;
  await until(app.tick).toBeGreaterThan(100);
  expect(await app.tick()).toBeLessThan(202);

  writeFileSync(at('x.vcd.gz'), gzipSync(dumpWith(600)));
  await app.button('Waveforms and plots').click();
  await addWave(app, 'secret');
  await until(() => rowOf(app, 'tb.secret').textContent()).toContain('800000000000000051');

  await app.choose('Open', at('x.vcd.gz'));
  await until(app.tick).toBeGreaterThan(500);
  await until(() => inputsOf(app)).toMatchObject({ dump: expect.not.objectContaining(first), map: { name: 'm.yaml' } });
  await app.button('Undo').click();
  await until(async () => (await inputsOf(app)).dump).toEqual(first);
  await app.page.reload();
  await until(() => rowOf(app, 'tb.secret').textContent()).toContain('800000000000000051');
  const tab = helpersFor(await app.page.context().newPage());
  await tab.page.goto(app.page.url());
  expect(await tab.hash()).toBe(await app.hash());
});

test('a dropped dump plays, and a link to it holds none of it, asks for it and refuses another', async () => {
  const app = await visit('', { reducedMotion: 'no-preference' });
  const sent: string[] = [];
  app.page.on('request', (request) => sent.push(request.method()));
  await app.drop({ 'x.vcd': dumpWith(200), 'm.yaml': MAP });
  await app.button('Pause').click();
  await app.type('Tick', '3');
  await app.button('Waveforms and plots').click();
  await addWave(app, 'secret[7:4]');
  await until(() => decodeURIComponent(app.page.url())).toMatch(/tick=3&.*secret\[7:4\]/);
  expect(JSON.stringify(shared(app))).not.toMatch(/\$var|secret/);
  expect(new Set(sent)).toEqual(new Set(['GET']));
  const link = new URL(app.page.url()).hash;

  const other = await visit(link, { reducedMotion: 'no-preference' });
  await until(() => notice(other).textContent()).toContain('The file x.vcd is needed');
  await other.drop({ 'x.vcd': dumpWith(201) });
  await until(() => notice(other).textContent()).toContain('its SHA-256 differs');
  await other.drop({ 'renamed.vcd': dumpWith(200) });
  await until(() => rowOf(other, 'tb.secret[7:4]').textContent()).toContain('0101');
  expect([await other.hash(), await other.tick()]).toEqual([await app.hash(), 3]);

  const third = await visit(link);
  await notice(third).waitFor();
  await third.drop({ 'x.vcd': dumpWith(600) });
  await third.button('Use this x.vcd instead').click();
  await until(third.tick).toBeGreaterThan(500);
  expect(await inputsOf(third)).toHaveProperty('map');
});

test('Run until finds a signal that is in no waveform', async () => {
  const app = await visit();
  await app.drop({ 'x.vcd': dumpWith(200), 'm.yaml': MAP });
  await until(app.tick).toBeGreaterThan(100);
  await app.button('Run until').click();
  await app.field('Find a signal').fill('secret');
  await until(() => app.field('Signal').inputValue()).toBe('tb.secret');
  await app.button('Backward').click();
  await until(() => app.field('Search').textContent()).toMatch(/^Tick 3: tb.secret goes .* to 0x800000000000000051/);
});
