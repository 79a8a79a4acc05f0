// BookSim's topologies and routing functions.
import { LIMITS } from '../../../engine/limits';
import type { Registered, Registry } from '../../../lib/registry';
import { ROUTINGS } from '../../../parts/network/routings';
import type { TopologyRecord } from '../../../parts/network/topologies';
import type { Params, Settings } from './settings';

/** The records by BookSim's names for them. */
export function byBookSimName<Item extends Registered & { readonly booksim?: string }>(
  registry: Registry<Item>,
): Record<string, Item> {
  return Object.fromEntries(registry.all().flatMap((record) => (record.booksim ? [[record.booksim, record]] : [])));
}

function floorPlan(settings: Settings): Params {
  const floorColumns = settings.whole('x', 1, LIMITS.routers);
  if (settings.number('y') !== floorColumns)
    throw settings.error(
      settings.has('y') ? 'y' : 'x',
      `BookSim needs x = y, but x is ${floorColumns} and y is ${settings.text('y')}.`,
    );
  return { floorColumns, latencyByDistance: settings.isOn('use_noc_latency') };
}

export function topologyParams(settings: Settings, { name: topology, booksim }: TopologyRecord): Params {
  if (booksim === 'anynet') return { topology, linkLatency: 1 };
  const size = new Array<number>(settings.whole('n', 1, 16)).fill(settings.whole('k', 1, LIMITS.routers)).join('x');
  if (booksim === 'torus') {
    const linkLatency = settings.isOn('use_noc_latency') ? 2 : 1;
    return { topology, size, linkLatency, tie: 'random', dateline: 'by-destination' };
  }
  if (booksim !== 'cmesh' && booksim !== 'flatfly') return { topology, size, linkLatency: 1 };
  const block = settings.whole('xr', 1, 8);
  if (settings.number('yr') !== block || settings.number('c') !== block * block)
    throw settings.error('c', 'BookSim needs xr = yr and c = xr × yr.');
  return {
    topology,
    size,
    concentration: block * block,
    linkLatency: settings.isOn('use_noc_latency') ? block : 1,
    ...(booksim === 'flatfly' && floorPlan(settings)),
  };
}

export function routingParams(settings: Settings, { booksim: topology = '' }: TopologyRecord): Params {
  const named = ROUTINGS.all().flatMap(
    (record) => record.booksim?.[topology]?.map((name) => [name, record] as const) ?? [],
  );
  const record = settings.pick('routing_function', Object.fromEntries(named));
  const classes = record.booksimClasses?.(topology) ?? 1;
  if (classes > 1 && settings.number('num_vcs') % classes !== 0) {
    throw settings.error(
      'num_vcs',
      `With this routing_function, num_vcs is modelled only as a multiple of ${classes}.`,
    );
  }
  if (record.booksimNote) settings.notes.push(record.booksimNote);
  return { routing: record.name };
}
