import fc from 'fast-check';
import { expect, test } from 'vitest';
import { familyTopology } from '../../../src/parts/network/topologies/families';
import { withoutLinks } from '../../../src/parts/network/topologies/planes';
import { buildTopology, NONE } from '../../../src/parts/network/topology';
import {
  channelsInto,
  channelsOf,
  channelsOutOf,
  distancesTo,
  distanceTableOf,
  linksOf,
  neighboursOf,
  terminalCountsOf,
  UNREACHABLE,
} from '../../../src/parts/network/topology-indexes';

/** Parallel and one-way links, loops, and routers with no terminal or several. Each link and terminal takes fresh ports. */
const networks = fc.integer({ min: 1, max: 9 }).chain((routers) => {
  const router = fc.nat(routers - 1);
  const links = fc.array(fc.record({ from: router, to: router, isTwoWay: fc.boolean() }), { maxLength: 20 });
  return fc.record({ links, terminals: fc.array(router) }).map(({ links, terminals }) => {
    const used = Array(routers).fill(0);
    const wired = links.map((link) => ({ ...link, out: used[link.from]++, in: used[link.to]++ }));
    const terminalPorts = terminals.map((at) => used[at]++);
    const topology = buildTopology({
      shape: { kind: 'graph', names: used.map((_, at) => String(at)) },
      routers,
      terminalSides: [terminals.length],
      portsOf: (at) => used[at],
      wire(wiring) {
        for (const link of wired) {
          wiring.link(link.from, link.out, link.to, link.in, 1);
          if (link.isTwoWay) wiring.link(link.to, link.in, link.from, link.out, 1);
        }
        terminals.forEach((at, terminal) => {
          wiring.entry(terminal, at, terminalPorts[terminal]);
          wiring.exit(terminal, at, terminalPorts[terminal]);
        });
      },
    });
    const channels = wired
      .flatMap((link) => [[link.from, link.out, link.to], ...(link.isTwoWay ? [[link.to, link.in, link.from]] : [])])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return { routers, wired, terminals, channels, topology };
  });
});

const holds = (check: (network: typeof networks extends fc.Arbitrary<infer Network> ? Network : never) => void) =>
  fc.assert(fc.property(networks, check), { seed: 1, numRuns: 100 });

test('channels are the wires between routers, by router and then by port', () => {
  holds(({ routers, channels, terminals, topology }) => {
    const index = channelsOf(topology);
    const { sources, sinks } = terminalCountsOf(topology);
    expect(Array.from(index.tail, (tail, at) => [tail, index.port[at], index.head[at]])).toEqual(channels);
    for (let router = 0; router < routers; router++) {
      const numbers = (end: number) => [...channels.keys()].filter((at) => channels[at][end] === router);
      expect(channelsOutOf(index, router)).toEqual(numbers(0));
      expect([...channelsInto(index, router)]).toEqual(numbers(2));
      expect(neighboursOf(topology, router)).toEqual(numbers(0).map((at) => channels[at][2]));
      const attached = terminals.filter((at) => at === router).length;
      expect([sources[router], sinks[router]]).toEqual([attached, attached]);
    }
  });
});

test('each two-way link is listed once and found from both ends, and no one-way link is', () => {
  holds(({ wired, topology }) => {
    const { links, linkAt } = linksOf(topology);
    expect(links).toHaveLength(wired.filter(({ isTwoWay }) => isTwoWay).length);
    for (const link of wired) {
      const number = linkAt[link.from][link.out];
      expect([linkAt[link.to][link.in], number !== NONE]).toEqual([number, link.isTwoWay]);
      if (!link.isTwoWay) continue;
      const ends = [0, 1].map((end) => `${links[number].routers[end]}:${links[number].ports[end]}`);
      expect(ends.sort()).toEqual([`${link.from}:${link.out}`, `${link.to}:${link.in}`].sort());
    }
  });
});

test('distances are those of Floyd and Warshall', () => {
  holds(({ routers, channels, topology }) => {
    const all = [...Array(routers).keys()];
    const hops = all.map((from) => all.map((to) => (from === to ? 0 : Infinity)));
    for (const [from, , to] of channels) hops[from][to] = Math.min(hops[from][to], 1);
    for (const via of all)
      for (const from of all)
        for (const to of all) hops[from][to] = Math.min(hops[from][to], hops[from][via] + hops[via][to]);
    const toward = (to: number, none: number) => hops.map((row) => (row[to] === Infinity ? none : row[to]));
    for (const to of all) expect([...distancesTo(topology, to)]).toEqual(toward(to, NONE));
    expect([...distanceTableOf(topology)]).toEqual(all.flatMap((to) => toward(to, UNREACHABLE)));
  });
});

test('an index is made once, and a network with a failed link has its own', () => {
  const ring = familyTopology({ family: 'torus', radix: 5, nodes: 5 });
  expect(channelsOf(ring)).toBe(channelsOf(ring));
  expect(distancesTo(ring, 1)[0]).toBe(1);
  expect(distancesTo(withoutLinks(ring, [0]), 1)[0]).toBe(4);
});

test('a fat tree may have more ports than a flit router can', () => {
  const tree = familyTopology({ family: 'binary-fat-tree', radix: 2, nodes: 1024 });
  // Equation 2.1: 257 links to the other top router, and 193 to each child.
  expect(neighboursOf(tree, tree.routers - 1)).toHaveLength(257 + 2 * 193);
});
