import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { Timeline } from '../../../src/engine/history/timeline';
import { debugContextOf } from '../../../src/session/debug-context';
import { NO_FILES } from '../../../src/session/setup';
import { check } from '../../../src/systems/noc/debugger/check';
import { build } from '../../support/machines';
import { edgeLists, regularNetworks, routers } from './designs';
import { packet, routedBy } from './support';

/** Allows a random few of the ways that get closer, and always at least one. */
const someShortestWays = (salt: number) => `function route(here, to) {
  const closer = here.ports.filter((port) => to.hopsFrom[port.to] < to.hopsFrom[here.id]);
  const kept = closer.filter((port, i) => ((here.id * 7 + to.id * 13 + i * 5 + ${salt}) % 3) > 0);
  return (kept.length ? kept : closer).map((port) => port.name);
}`;

const networks = fc.oneof(
  { weight: 8, arbitrary: regularNetworks.map((params) => ({ params, inputs: {} })) },
  {
    weight: 3,
    arbitrary: fc.record({
      params: fc.record({ routing: fc.constantFrom('shortest-path', 'up-down') }),
      inputs: edgeLists.map((text) => ({ network: { text } })),
    }),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(edgeLists, fc.nat(2))
      .map(([text, salt]) => ({ params: {}, inputs: { network: { text }, ...routedBy(someShortestWays(salt)) } })),
  },
);

/** A burst of packets on a random design, with as few virtual channels as its routing can take. */
const bursts = fc.tuple(
  networks,
  routers,
  fc.nat(),
  fc.constantFrom('none', 'none', 'none', 'one-network', 'three-networks'),
);

async function burstOf([{ params, inputs }, router, seed, protocol]: any) {
  const fewest = /^(xy|yx|minimal|short|up|hier|custom)/.test(params.routing ?? 'custom') && { vcs: 1 };
  const bare = await build('noc', {
    seed,
    inputs,
    params: { ...router, ...params, ...fewest, protocol, traffic: 'scripted' },
  });
  const { nodes } = (bare.model as any).design;
  const ends = fc.noBias(fc.tuple(fc.nat(nodes - 1), fc.nat(nodes - 1), fc.nat(20)));
  const actions = fc.sample(ends, { seed, numRuns: 8 * nodes }).map(([from, to, time]) => packet(from, to, { time }));
  return build('noc', { ...bare.scenario, actions });
}

test('each packet arrives once, or the run reports a deadlock that is real, exact and never in a design proved free', async () => {
  const seen = { done: 0, deadlocked: 0, proved: 0 };
  const property = fc.asyncProperty(bursts, async (drawn) => {
    const machine = await burstOf(drawn);
    const { model, scenario } = machine;
    const timeline = new Timeline(model, scenario);
    timeline.seek(50_000);
    const word = timeline.status().word as 'done' | 'deadlocked';
    // A network that had stopped unreported would still be "running".
    expect(['done', 'deadlocked']).toContain(word);
    expect(model.audit(timeline.run.state)).toEqual([]);
    seen[word]++;
    const { verdict } = await check(debugContextOf(machine, NO_FILES, true));
    if (verdict === 'deadlock-free') seen.proved++;
    if (word === 'done') {
      const { packets, flitsInNetwork } = model.metrics(timeline.run.state);
      expect(flitsInNetwork).toBe(0);
      if (scenario.params.protocol === 'none') expect(packets).toBe(scenario.actions.length);
      return;
    }
    expect(verdict).not.toBe('deadlock-free');
    const plain = new Run(model, scenario);
    plain.advanceTo(timeline.tick - 1);
    expect(plain.findKnot(), 'a tick earlier').toBeUndefined();
    const { packets } = (plain.state as any).network;
    plain.advanceTo(timeline.tick);
    const locked = [...timeline.knot!.members, ...timeline.knot!.behind].filter((slot) => slot < packets.slots);
    const heads = () => locked.map((slot) => [packets.serial[slot], packets.size[slot], packets.hops[slot]]);
    const before = heads();
    plain.advanceTo(timeline.tick + 1000);
    expect(heads(), 'a thousand ticks later').toEqual(before);
  });
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 60), endOnFailure: true });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
}, 600_000);

test('on one path and one channel, packets arrive in the order sent', async () => {
  const property = fc.asyncProperty(routers, fc.nat(), async (router, seed) => {
    const { model, scenario } = await build('noc', { seed, params: { ...router, size: '3x3', vcs: 1, load: 0.4 } });
    const state: any = model.initial(scenario.seed);
    const { packets } = state.network;
    const flying = new Map<number, { pair: string; createdAt: number }>();
    const latest = new Map<string, number>();
    for (let tick = 0; tick < 400; tick++) {
      model.tick(state);
      const live = new Set<number>();
      for (let slot = 0; slot < packets.slots; slot++) {
        if (packets.size[slot] === 0) continue;
        live.add(packets.serial[slot]);
        flying.set(packets.serial[slot], {
          pair: `${packets.source[slot]}>${packets.destination[slot]}`,
          createdAt: packets.createdAt[slot],
        });
      }
      for (const [serial, { pair, createdAt }] of flying) {
        if (live.has(serial)) continue;
        if (createdAt <= (latest.get(pair) ?? -1)) throw new Error(`P${serial} was overtaken`);
        latest.set(pair, createdAt);
        flying.delete(serial);
      }
    }
    expect(latest.size).toBeGreaterThan(10);
    expect(model.audit(state)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
