import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createStreams, nextBelow, nextFraction } from '../../../src/engine/random';
import { buildTables } from '../../../src/parts/network/route-tables/build';
import { shortestPathTables } from '../../../src/parts/network/route-tables/tables';
import { familyTopology, type FamilyMember } from '../../../src/parts/network/topologies/families';
import * as routers from '../../../src/parts/nowatzyk/adaptive-router';

function bench(member: FamilyMember, design: Partial<routers.RouterDesign> = {}, tablesOf = buildTables as any) {
  const topology = familyTopology(member);
  const network = routers.createRouterNetwork(topology, tablesOf(topology), { ...routers.OLDEST_FIRST, ...design });
  const state = routers.createRouterState<string>(network);
  const arrivals: { payload: string; node: number; cycle: number; hops: number }[] = [];
  const post = (source: number, destination: number, payload: string, stamp = state.cycle) =>
    routers.send(network, state, { source, destination, stamp, payload });
  const step = (hooks?: routers.RouterHooks) => {
    routers.stepRouters(network, state, hooks);
    for (let node = 0; node < member.nodes; node++) {
      for (let packet; (packet = routers.nextArrival(network, state, node)) >= 0;) {
        const hops = state.packets.hops[packet];
        arrivals.push({ payload: routers.receive(network, state, packet), node, cycle: state.cycle, hops });
      }
    }
  };
  return { network, state, arrivals, post, step };
}

const CUBE = { family: 'cube', radix: 2, nodes: 8 } as const;

test('a lone packet crosses one channel in each cycle', () => {
  const { post, step, arrivals } = bench(CUBE);
  post(0, 7, 'far');
  for (let i = 0; i < 4; i++) step();
  expect(arrivals).toEqual([{ payload: 'far', node: 7, cycle: 3, hops: 3 }]);
});

test('one channel carries a packet in every cycle, the oldest first', () => {
  const { post, step, arrivals } = bench(CUBE);
  [-1, -4, -2, -3].forEach((stamp) => post(0, 1, `${stamp}`, stamp));
  for (let i = 0; i < 4; i++) step();
  expect(arrivals.map(({ payload, cycle }) => `${payload}@${cycle}`)).toEqual(['-4@1', '-3@2', '-2@3', '-1@4']);
});

test('a refused packet stays, and then takes the fixed route', () => {
  const { post, step, state, network } = bench(CUBE, {}, shortestPathTables);
  post(0, 3, 'first');
  const second = post(0, 3, 'second');
  const fixed = routers.fixedChannel(network, 0, 3);
  step({ accepts: (_, channel) => channel === fixed });
  expect(state.packets.node[second]).toBe(0);
  post(0, 1, 'older, and wants the same channel', -9);
  step();
  expect(state.packets.node[second]).toBe(0);
  step();
  expect(state.packets.node[second]).toBe(1);
});

test('the one-way ring of three locks on one virtual channel, and flows on two', () => {
  const movedLately = (tablesOf: unknown) => {
    const { post, step, state, network, arrivals } = bench(
      { family: 'cube', radix: 3, nodes: 3 },
      { ageWeight: 0, nearnessWeight: -1 },
      tablesOf,
    );
    for (let cycle = 0; cycle < 100; cycle++) {
      for (const node of [0, 1, 2]) if (routers.roomToSend(network, state, node) > 0) post(node, (node + 2) % 3, '');
      step();
    }
    return arrivals.some(({ cycle }) => cycle > 90);
  };
  expect([movedLately(shortestPathTables), movedLately(buildTables)]).toEqual([false, true]);
});

test('under overload and refusals, every packet reaches its own node exactly once', () => {
  const members = fc.constantFrom<FamilyMember>(
    { family: 'cube', radix: 2, nodes: 16 },
    { family: 'cube', radix: 4, nodes: 16 },
    { family: 'shuffle', radix: 2, nodes: 16 },
    { family: 'cube-connected-cycles', radix: 2, nodes: 24 },
    { family: 'binary-fat-tree', radix: 2, nodes: 16 },
    { family: 'star', radix: 2, nodes: 6 },
    { family: 'random', radix: 2, nodes: 32 },
  );
  const designs = fc.record({
    transientSlots: fc.nat(4),
    ageWeight: fc.nat(2),
    nearnessWeight: fc.integer({ min: -1, max: 2 }),
  });
  fc.assert(
    fc.property(members, designs, fc.nat(), (member, design, seed) => {
      const { post, step, state, network, arrivals } = bench(member, design);
      const streams = createStreams(seed, 'test');
      const posted: string[] = [];
      for (let cycle = 0; cycle < 30 || (state.inFlight > 0 && cycle < 5000); cycle++) {
        for (let node = 0; node < member.nodes && cycle < 30; node++) {
          while (routers.roomToSend(network, state, node) > 0) {
            const destination = nextBelow(streams, 0, member.nodes);
            posted.push(`${posted.length} at ${destination}`);
            post(node, destination, `${posted.length - 1}`);
          }
        }
        step({ accepts: () => nextFraction(streams, 0) > 0.1 });
        if (cycle % 20 === 0) expect(routers.auditRouters(network, state)).toEqual([]);
      }
      expect(arrivals.map(({ payload, node }) => `${payload} at ${node}`).sort()).toEqual(posted.sort());
    }),
    { seed: 1, numRuns: 30 },
  );
});
