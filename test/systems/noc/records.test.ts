// New records, added as a plug-in adds them, run through noc with no other change.
import { afterAll, beforeAll, expect, test, vi } from 'vitest';

/** The registries of a fresh set of modules, which no other test file sees. */
async function freshParts() {
  vi.resetModules();
  return {
    ...(await import('../../../src/engine/params')),
    ...(await import('../../../src/parts/network/routing')),
    ...(await import('../../../src/parts/network/routings')),
    ...(await import('../../../src/parts/network/topologies')),
    ...(await import('../../../src/parts/network/topologies/directed')),
  };
}

async function nocWithNewRecords() {
  const parts = await freshParts();
  parts.TOPOLOGIES.add({
    name: 'chordal-ring',
    label: 'Chordal ring',
    sizes: ['12'],
    params: { chord: parts.integer({ label: 'Chord', help: 'Its span.', default: 3, min: 2, max: 9 }) },
    build: ([routers], { chord }) =>
      parts.directed({
        targets: Array.from({ length: routers }, (_, router) =>
          [1, -1, Number(chord), -Number(chord)].map((step) => (router + step + routers) % routers),
        ),
      }),
  });
  parts.ROUTINGS.add({
    name: 'clockwise',
    label: 'Clockwise',
    suits: (_, { topology }) => topology === 'chordal-ring',
    leastVcs: 2,
    cure: { label: 'Go clockwise' },
    build: (topology) => ({
      adaptive: false,
      startTags: 1,
      route(router, _inPort, _inVc, destination, _tag, routes) {
        if (router === destination) parts.addExit(routes, topology, destination);
        else parts.addRoute(routes, 0, router < destination ? 0b10 : 0b01, 0);
      },
    }),
  });
  return {
    ...(await import('../../support/machines')),
    ...(await import('./support')),
    ...(await import('../../../src/systems/noc/model/form')),
    ...(await import('../../../src/systems/noc/debugger/cures')),
    ...(await import('../../../src/systems/noc/editor/edit')),
    ...(await import('../../../src/parts/network/view/layouts/choose')),
  };
}

let noc: Awaited<ReturnType<typeof nocWithNewRecords>>;
beforeAll(async () => void (noc = await nocWithNewRecords()));
afterAll(() => void vi.resetModules());

const topology = 'chordal-ring';
const routersPassed = async (params: object, to: number) => (await noc.script(params, noc.packet(0, to))).metrics.hops;

test('a new topology runs with its own key, on shortest paths', async () => {
  expect(await routersPassed({ topology, size: '12' }, 6)).toBe(3);
  expect(await routersPassed({ topology, size: '12', chord: 5 }, 5)).toBe(2);
});

test('a new routing runs where it suits, with the channels that it needs', async () => {
  const params = { topology, size: '12', routing: 'clockwise' };
  expect(await routersPassed(params, 11)).toBe(12);
  expect((await noc.checked({ params })).verdict).toBe('deadlock-free');
  await expect(noc.build('noc', { params: { ...params, vcs: 1 } })).rejects.toThrow(/at least 2 virtual channels/);
  await expect(noc.build('noc', { params: { routing: 'clockwise' } })).rejects.toThrow(/does not suit a mesh/);
});

test('the form shows their keys and options only where they apply', async () => {
  const formOf = async (params: object) => noc.tailor((await noc.build('noc', { params })).scenario.params, {});
  const [ring, mesh] = [await formOf({ topology, size: '12' }), await formOf({})];
  expect([ring.chord, mesh.chord]).toEqual([undefined, false]);
  const offersClockwise = (form) => form.routing.options.some(({ value }) => value === 'clockwise');
  expect([ring, mesh].map(offersClockwise)).toEqual([true, false]);
});

test('a new routing is offered as a cure, beside the tables', async () => {
  const params = { topology, size: '16', chord: 2, routing: 'shortest-path', vcs: 1 };
  const cures = await noc.cures(await noc.context({ params }));
  expect(cures.map(({ edit }) => edit.params.routing)).toEqual(['constructed', 'up-down', 'clockwise']);
});

test('a new topology is laid out with its routers apart, and can be edited', async () => {
  const { scenario, model } = await noc.build('noc', { params: { topology, size: '12', routing: 'clockwise' } });
  const { centres, half } = noc.layoutOf(model.scene.topology);
  const gaps = centres.flatMap((a, i) => centres.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  expect(Math.min(...gaps)).toBeGreaterThan(3 * half.x);
  const { edit } = noc.editNetwork(scenario, model.scene.topology, centres, { kind: 'toggle-link', ends: [0, 6] });
  const edited = await noc.run('noc', {
    ...edit,
    params: { ...edit.params, traffic: 'scripted' },
    actions: [noc.packet(0, 6)],
  });
  expect(edited.metrics.hops).toBe(2);
});

test('a record may not give a new meaning to a key', async () => {
  const { TOPOLOGIES, flag } = await freshParts();
  TOPOLOGIES.add({ ...TOPOLOGIES.get('mesh'), name: 'mine', params: { radix: flag({ default: true }) } });
  await expect(import('../../../src/systems/noc/model/params')).rejects.toThrow(/mine brings the key radix/);
});
