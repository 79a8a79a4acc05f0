// A BookSim configuration as a scenario, with BookSim's defaults and meanings.
import type { InputFile, Translation } from '../../../engine/contract';
import { InputError } from '../../../engine/errors';
import { LIMITS } from '../../../engine/limits';
import { readBookSimConfig } from '../../../formats/booksim-config';
import { nocParams, type NocParams } from '../model/params';
import { MODELLED } from './keys';
import { Settings, type Key } from './settings';
import { trafficParams } from './traffic';

type Params = Partial<NocParams>;

const TOPOLOGIES = {
  mesh: 'mesh',
  torus: 'torus',
  cmesh: 'concentrated-mesh',
  flatfly: 'flattened-butterfly',
  fly: 'butterfly',
  fattree: 'fat-tree',
  anynet: 'graph',
} as const;

type BookSimTopology = (typeof TOPOLOGIES)[keyof typeof TOPOLOGIES];

const ROUTINGS: Readonly<Record<BookSimTopology, Record<string, NocParams['routing']>>> = {
  mesh: { dor: 'xy', dim_order: 'xy', xy_yx: 'o1turn', valiant: 'valiant', min_adapt: 'xy' },
  torus: { dim_order: 'dateline', valiant: 'valiant' },
  'concentrated-mesh': { dor_no_express: 'xy', xy_yx_no_express: 'o1turn' },
  'flattened-butterfly': { ran_min: 'xy', xyyx: 'o1turn' },
  butterfly: { dest_tag: 'destination-tag' },
  'fat-tree': { nca: 'nearest-ancestor' },
  graph: { min: 'shortest-path' },
};

const ALLOCATORS = {
  islip: 'islip',
  separable_input_first: 'input-first',
  separable_output_first: 'output-first',
  wavefront: 'wavefront',
  rr_wavefront: 'rotating-wavefront',
} as const;

/** Whole numbers that mean the same under another name. */
const RENAMED = {
  vcs: 'num_vcs',
  bufferDepth: 'vc_buf_size',
  routingDelay: 'routing_delay',
  vcAllocDelay: 'vc_alloc_delay',
  switchAllocDelay: 'sw_alloc_delay',
  creditDelay: 'credit_delay',
  inputSpeedup: 'input_speedup',
  outputSpeedup: 'output_speedup',
  samplePeriod: 'sample_period',
  warmupPeriods: 'warmup_periods',
  maxPeriods: 'max_samples',
} as const satisfies Partial<Record<keyof NocParams, Key>>;

function renamedParams(settings: Settings): Params {
  const entries = Object.entries(RENAMED).map(([ours, theirs]): [string, number] => {
    const { control } = nocParams[ours as keyof typeof RENAMED];
    return [ours, 'min' in control ? settings.whole(theirs, control.min, control.max) : NaN];
  });
  return Object.fromEntries(entries);
}

function topologyParams(settings: Settings, topology: BookSimTopology): Params {
  if (topology === 'graph') return { topology };
  const size = new Array<number>(settings.whole('n', 1, 16)).fill(settings.whole('k', 1, LIMITS.routers)).join('x');
  const longLinks = settings.isOn('use_noc_latency');
  if (topology === 'torus')
    return { topology, size, linkLatency: longLinks ? 2 : 1, tie: 'random', dateline: 'by-destination' };
  if (topology !== 'concentrated-mesh' && topology !== 'flattened-butterfly') return { topology, size };
  const block = settings.whole('xr', 1, 8);
  if (settings.number('yr') !== block || settings.number('c') !== block * block)
    throw settings.error('c', 'BookSim needs xr = yr and c = xr × yr.');
  return {
    topology,
    size,
    concentration: block * block,
    linkLatency: longLinks ? block : 1,
    latencyByDistance: longLinks,
  };
}

function routingParams(settings: Settings, topology: BookSimTopology): Params {
  const routing = settings.pick('routing_function', ROUTINGS[topology]);
  const classes =
    (routing === 'o1turn' || routing === 'valiant' ? 2 : 1) * (routing === 'valiant' && topology === 'torus' ? 2 : 1);
  if (settings.number('num_vcs') % classes !== 0) {
    throw settings.error(
      'num_vcs',
      `With this routing_function, num_vcs is modelled only as a multiple of ${classes}.`,
    );
  }
  if (settings.text('routing_function').toLowerCase() === 'min_adapt') {
    settings.notes.push(
      "BookSim's min_adapt only ever offers the lowest dimension, so it is read as xy. For true adaptive routing, choose adaptive-escape.",
    );
  }
  return { routing };
}

function allocator(settings: Settings, key: Key): [NocParams['vcAllocator'], number, NocParams['vcArbiter']] {
  const { name, args } = settings.call(key);
  const kind = settings.pick(key, ALLOCATORS, name);
  if (kind === 'islip') return [kind, settings.number(key, args[0] ?? '1'), 'round-robin'];
  return [
    kind,
    1,
    settings.pick(key, { round_robin: 'round-robin', matrix: 'matrix' } as const, args[0] ?? 'round_robin'),
  ];
}

function routerParams(settings: Settings): Params {
  const [vcAllocator, vcIterations, vcArbiter] = allocator(settings, 'vc_allocator');
  const [switchAllocator, switchIterations, switchArbiter] = allocator(settings, 'sw_allocator');
  const speculative = settings.isOn('speculative');
  for (const key of speculative
    ? (['spec_check_elig', 'spec_check_cred', 'spec_mask_by_reqs', 'spec_sw_allocator'] as const)
    : []) {
    settings.require(key, settings.text(key), MODELLED[key]);
  }
  const crossbarDelay = settings.whole('st_prepare_delay', 0, 32) + settings.whole('st_final_delay', 0, 32);
  if (settings.number('vc_alloc_delay') > 1 || settings.number('sw_alloc_delay') > 1) {
    settings.notes.push('Allocation longer than a cycle is pipelined here. BookSim stops on an assertion with it.');
  }
  return {
    ...{
      vcAllocator,
      vcIterations,
      vcArbiter,
      switchAllocator,
      switchIterations,
      switchArbiter,
      speculative,
      crossbarDelay,
    },
    batchedStages: crossbarDelay > 1 || settings.number('routing_delay') > 1,
    tailCredit: settings.isOn('wait_for_tail_credit'),
    holdSwitch: settings.isOn('hold_switch_for_packet'),
  };
}

function runParams(settings: Settings): Params {
  const thresholds = (['stopping_thres', 'acc_stopping_thres'] as const).map((key) => settings.number(key));
  if (settings.number('warmup_periods') === 0)
    thresholds.push(settings.number('warmup_thres'), settings.number('acc_warmup_thres'));
  // A negative threshold switches its test off.
  const tolerance = Math.min(...thresholds.map((threshold) => (threshold < 0 ? 1000 : threshold)));
  if (new Set(thresholds).size > 1)
    settings.notes.push(`The convergence thresholds differ. The strictest, ${tolerance}, stands for them all.`);
  if (settings.number('sim_count') > 1)
    settings.notes.push('sim_count asks for the mean of several runs. This is one run; vary the seed for more.');
  const measure = settings.pick('sim_type', { latency: 'latency', throughput: 'throughput' } as const);
  return { measure, tolerance, starvationLimit: 0, latencyLimit: Math.max(0, settings.number('latency_thres')) };
}

export function translateBookSim(file: InputFile, overrides: Readonly<Record<string, string>>): Translation {
  const later = Object.entries(overrides).map(([key, value]) => ({
    key,
    value: value.replace(/;$/, ''),
    origin: 'Command line',
  }));
  const settings = new Settings(file.name, [...readBookSimConfig(file), ...later]);
  const topology = settings.pick('topology', TOPOLOGIES);
  const params: Params = {
    ...renamedParams(settings),
    ...topologyParams(settings, topology),
    ...routingParams(settings, topology),
    ...routerParams(settings),
    ...trafficParams(settings, topology),
    ...runParams(settings),
  };
  const network = settings.text('network_file');
  if (topology === 'graph' && network === '')
    throw new InputError(`${file.name}: topology = anynet needs a network_file.`);
  const seedIsTime = settings.text('seed') === 'time';
  if (seedIsTime) settings.notes.push('seed = time is read as 0, so that the run can be repeated.');
  const seed = seedIsTime ? 0 : settings.whole('seed', -(2 ** 31), 2 ** 32 - 1) >>> 0;
  return {
    edit: { params, seed, inputs: topology === 'graph' ? { network: { file: network } } : {} },
    notes: settings.notes,
  };
}
