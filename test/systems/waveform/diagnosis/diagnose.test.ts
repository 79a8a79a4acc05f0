import { expect, test } from 'vitest';
import { diagnose } from '../../../../src/systems/waveform/diagnosis/diagnose';
import { holdsAt } from '../../../../src/systems/waveform/traffic/spans';
import type { Traffic } from '../../../../src/systems/waveform/traffic/traffic';
import { observed } from '../observed';
import { runRing, type Ring } from '../ring';

const RING: Ring = { seed: 1, nodes: 4, depth: 2, longest: 6, interval: 10, wraps: false };
const low = (cycles: number) => '0'.repeat(cycles);
const high = (cycles: number) => '1'.repeat(cycles);

/** The verdict, and each wait on the path of the first hang. */
function told(traffic: Traffic, patience?: number) {
  const { verdict, hangs, waits } = diagnose(traffic, patience);
  const path = (hangs[0]?.path ?? []).map((wait) => waits[wait]);
  return [
    verdict,
    ...path.map(({ link, side, evidence, fault }) => `${traffic.links[link].id}: ${side}, ${fault ?? evidence}`),
  ];
}

test('a ring is called deadlocked just when its links never move again, and from their last transfer', async () => {
  const verdicts = new Set<string>();
  for (let seed = 1; seed <= 12; seed++) {
    const ring = { ...RING, seed, wraps: true, interval: 6 + 6 * seed, countsHops: seed % 3 === 0 };
    const ids = [0, 1, 2, 3].map((node) => `router${node} > router${(node + 1) % 4}`);
    const { lastMoved } = runRing(ring, 1500);
    const stopped = Math.max(...ids.map((id) => lastMoved.get(id)!)) + 1;
    if (stopped > 340 && stopped <= 400) continue;
    const traffic = await observed(runRing(ring, 400).waves);
    const { verdict, hangs, waits } = diagnose(traffic);
    verdicts.add(verdict);
    expect(verdict === 'deadlocked', `seed ${seed}`).toBe(stopped < 400);
    if (verdict !== 'deadlocked') continue;
    expect(hangs[0].path.map((wait) => traffic.links[waits[wait].link].id)).toEqual(ids);
    expect(hangs[0].since - stopped).toBeOneOf([0, 1]);
    expect(hangs[0].cycles).toBe(400 - hangs[0].since);
  }
  expect(verdicts).toContain('deadlocked');
  expect(verdicts).toContain('flowing');
});

test('a sink that stops is found while other traffic flows, and one that resumes is no hang', async () => {
  const stopped = runRing({ ...RING, pause: [100, Infinity] }, 400);
  expect(stopped.lastMoved.get('router3 > sink3')).toBeGreaterThan(370);
  expect(told(await observed(stopped.waves))).toEqual([
    'stuck',
    expect.stringMatching(/^source0 > router0: receiver/),
    'router0 > router1: receiver, seen',
    'router1 > sink1: receiver, not-ready',
  ]);
  expect(told(await observed(runRing({ ...RING, pause: [100, 250] }, 400).waves))).toEqual(['flowing']);
});

test('a dump that starts at any cycle of a healthy run has no hang', async () => {
  const { waves } = runRing({ ...RING, interval: 6 }, 300);
  for (let start = 20; start < 300; start += 23) {
    const late = Object.entries(waves).map(([id, { valid, ready, data }]) => {
      const rest = (wave: unknown, idle: number) => [...(wave as number[]).slice(start), idle];
      return [id, { valid: rest(valid, 0).slice(0, -1), ready: rest(ready, 1), data: rest(data, 0) }];
    });
    const edit = (text: string) => text.replace(/^#(\d+)/gm, (_, time) => `#${+time + 10 * start}`);
    const traffic = await observed(Object.fromEntries(late), { head: { length: '7:4' }, edit });
    expect(diagnose(traffic).hangs, `from ${start}`).toEqual([]);
    expect(traffic.notes.join()).toMatch(/starts late/);
  }
});

test('a stall is a hang after 100 cycles, or twice the longest that cleared, or what the user says', async () => {
  const after = (cleared: number, lasting: number) =>
    observed({ 'a > b': { valid: '1', ready: high(300) + low(cleared) + high(5) + low(lasting) } });
  expect(diagnose(await after(0, 99))).toMatchObject({
    verdict: 'flowing',
    doubts: [{ kind: 'too-short', count: 100 }],
  });
  expect(diagnose(await after(0, 100)).hangs).toMatchObject([{ since: 305, cycles: 100, patience: 100 }]);
  expect(told(await after(80, 159))).toEqual(['flowing']);
  expect(told(await after(80, 160))[0]).toBe('stuck');
  expect(told(await after(80, 10), 10)[0]).toBe('stuck');
});

test('a sink that is not ready is no hang while nothing is offered', async () => {
  expect(told(await observed({ 'a > b': { valid: '0110', ready: '1110' } }, { cycles: 300 }))).toEqual(['drained']);
});

// prettier-ignore
test('a packet that never ends holds its output, and the chain ends at its sender', async () => {
  const traffic = await observed({
    'a > r': { valid: '11100', ready: '1', data: '123', last: '010' },
    'b > r': { valid: '00001', ready: '0', data: '9',   last: '1' },
    'r > c': { valid: '01110', ready: '1', data: '0123', last: '0010' },
  }, { cycles: 300 });
  expect(told(traffic)).toEqual(['stuck', 'b > r: receiver, route', 'r > c: sender, seen', 'a > r: sender, unfinished']);
});

// prettier-ignore
test('a router that stops inside a packet is the cause, and not a cycle with itself', async () => {
  const traffic = await observed({
    'a > r': { valid: '11110', ready: '1', data: '1234', last: '1001' },
    'r > b': { valid: '01100', ready: '1', data: '012',  last: '010' },
  }, { cycles: 300 });
  expect(told(traffic)).toEqual(['stuck', 'r > b: sender, seen', 'a > r: receiver, not-forwarding']);
});

// prettier-ignore
test('credits that a router keeps for flits that have left are lost: a hang once none is left', async () => {
  const losing = (credits: number) => observed({
    'a > r': { valid: '1110', credit: '0010', credits, data: '123' },
    'r > b': { valid: '01110', data: '0123' },
  }, { cycles: 300 });
  expect(told(await losing(2))).toEqual(['stuck', 'a > r: receiver, credits-lost']);
  expect(diagnose(await losing(4))).toMatchObject({ verdict: 'drained', doubts: [{ kind: 'credits-missing', count: 2 }] });
});

// prettier-ignore
test('an endpoint waits for its output only if the two stopped together', async () => {
  const asking = (sentLater: number) => observed({
    'a > b': { valid: '1', ready: '110', data: '123' },
    'b > a': { valid: '1', ready: high(2 + sentLater) + '0', data: '9' },
  }, { cycles: 300 });
  expect(told(await asking(1))).toEqual(['deadlocked', 'a > b: receiver, endpoint', 'b > a: receiver, endpoint']);
  expect(told(await asking(60))).toEqual(['stuck', 'b > a: receiver, endpoint', 'a > b: receiver, not-ready']);
});

test('an input that loses to a busy one is starved, which is no hang', async () => {
  const counting = Array.from({ length: 300 }, (_, cycle) => cycle);
  const traffic = await observed({
    'a > r': { valid: '1', ready: '1', data: counting },
    'b > r': { valid: '1', ready: '0', data: [9999] },
    'r > c': { valid: '1', ready: '1', data: counting },
  });
  expect(diagnose(traffic)).toMatchObject({ verdict: 'flowing', doubts: [{ kind: 'starved', link: 1 }] });
});

// prettier-ignore
test('a packet whose way is unknown waits for the output that has long been still, not one that just stalled', async () => {
  const counting = Array.from({ length: 300 }, (_, cycle) => 100 + cycle);
  const traffic = await observed({
    'a > r': { valid: '1', ready: '10', data: [100, 7], destination: '13' },
    'b > r': { valid: '01', ready: high(299) + '0', data: counting, destination: '1' },
    'c > r': { valid: '1', ready: '0', data: [8], destination: '2' },
    'r > d': { valid: '1', ready: high(299) + '0', data: counting, destination: '1' },
    'r > e': { valid: '1', ready: '0', data: [8], destination: '2' },
  });
  const { waits, doubts } = diagnose(traffic);
  expect(waits.find(({ link }) => link === 0)).toMatchObject({ evidence: 'guess', on: [waits.findIndex(({ link }) => link === 4)] });
  expect(doubts).toEqual([]);
});

// prettier-ignore
test('a source whose only credit is lost has hung, though no map says that it had one', async () => {
  const traffic = await observed({
    'a > r': { valid: '100100', credit: '001000', data: '1..2' },
    'r > b': { valid: '010010', data: '01..2' },
  }, { cycles: 300 });
  expect(told(traffic)).toEqual(['stuck', 'a > r: receiver, credits-lost']);
});

test('a sink that paused earlier, and stalled the whole ring, does not put off the verdict on a deadlock', async () => {
  const ring: Ring = { ...RING, seed: 69, wraps: true, interval: 40, pause: [20, 400] };
  const traffic = await observed(runRing(ring, 1000).waves);
  const stalledAt = (tick: number) =>
    traffic.links.filter(({ id, stalls }) => /^router.*router/.test(id) && holdsAt(stalls, tick));
  expect(stalledAt(200)).toHaveLength(4);
  expect(diagnose(traffic).hangs).toMatchObject([
    { verdict: 'deadlocked', since: expect.toSatisfy((tick) => tick > 420) },
  ]);
});
