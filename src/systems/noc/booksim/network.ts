// BookSim's topologies and routing functions.
import { LIMITS } from '../../../engine/limits';
import type { NocParams } from '../model/params';
import type { Settings } from './settings';

type Params = Partial<NocParams>;

export const TOPOLOGIES = {
  mesh: 'mesh',
  torus: 'torus',
  cmesh: 'concentrated-mesh',
  flatfly: 'flattened-butterfly',
  fly: 'butterfly',
  fattree: 'fat-tree',
  anynet: 'graph',
} as const;

export type BookSimTopology = (typeof TOPOLOGIES)[keyof typeof TOPOLOGIES];

const ROUTINGS: Readonly<Record<BookSimTopology, Record<string, NocParams['routing']>>> = {
  // min_adapt means to offer every minimal way, but BookSim's set of routes keeps only one of each priority.
  mesh: { dor: 'xy', dim_order: 'xy', xy_yx: 'o1turn', valiant: 'valiant', min_adapt: 'xy-escape' },
  torus: { dim_order: 'dateline', valiant: 'valiant' },
  'concentrated-mesh': { dor_no_express: 'xy', xy_yx_no_express: 'o1turn' },
  'flattened-butterfly': { ran_min: 'xy', xyyx: 'o1turn' },
  butterfly: { dest_tag: 'destination-tag' },
  'fat-tree': { nca: 'nearest-ancestor' },
  graph: { min: 'shortest-path' },
};

const ROUTING_NOTES: Partial<Record<NocParams['routing'], string>> = {
  'xy-escape':
    "As in BookSim, min_adapt offers only the lowest dimension, with channel 0 as an escape. flitscope's own adaptive-escape offers every minimal way.",
  valiant:
    "This is a corrected form of BookSim's valiant, which lets a packet take any channel when it passes its destination on the way out, and so can deadlock: its mesh does with 2 channels.",
};

function floorPlan(settings: Settings): Params {
  const floorColumns = settings.whole('x', 1, LIMITS.routers);
  if (settings.number('y') !== floorColumns)
    throw settings.error(
      settings.has('y') ? 'y' : 'x',
      `BookSim needs x = y, but x is ${floorColumns} and y is ${settings.text('y')}.`,
    );
  return { floorColumns, latencyByDistance: settings.isOn('use_noc_latency') };
}

export function topologyParams(settings: Settings, topology: BookSimTopology): Params {
  if (topology === 'graph') return { topology, linkLatency: 1 };
  const size = new Array<number>(settings.whole('n', 1, 16)).fill(settings.whole('k', 1, LIMITS.routers)).join('x');
  if (topology === 'torus') {
    const linkLatency = settings.isOn('use_noc_latency') ? 2 : 1;
    return { topology, size, linkLatency, tie: 'random', dateline: 'by-destination' };
  }
  if (topology !== 'concentrated-mesh' && topology !== 'flattened-butterfly') return { topology, size, linkLatency: 1 };
  const block = settings.whole('xr', 1, 8);
  if (settings.number('yr') !== block || settings.number('c') !== block * block)
    throw settings.error('c', 'BookSim needs xr = yr and c = xr × yr.');
  return {
    topology,
    size,
    concentration: block * block,
    linkLatency: settings.isOn('use_noc_latency') ? block : 1,
    ...(topology === 'flattened-butterfly' && floorPlan(settings)),
  };
}

export function routingParams(settings: Settings, topology: BookSimTopology): Params {
  const routing = settings.pick('routing_function', ROUTINGS[topology]);
  const classes =
    (routing === 'o1turn' || routing === 'valiant' ? 2 : 1) * (routing === 'valiant' && topology === 'torus' ? 2 : 1);
  if (classes > 1 && settings.number('num_vcs') % classes !== 0) {
    throw settings.error(
      'num_vcs',
      `With this routing_function, num_vcs is modelled only as a multiple of ${classes}.`,
    );
  }
  const note = ROUTING_NOTES[routing];
  if (note) settings.notes.push(note);
  return { routing };
}
