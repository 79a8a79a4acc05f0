// How the parameters hang together: which follow a change, and which matter at present.
import type { Tailoring } from '../../../engine/contract';
import type { ParamValue } from '../../../engine/params';
import type { Scenario } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { ALLOCATORS } from '../../../parts/network/allocators';
import { keysOf } from '../../../parts/network/records';
import { leastVcsOf, ROUTINGS, routingsFor } from '../../../parts/network/routings';
import { SELECTIONS } from '../../../parts/network/selections';
import { blueprintOf, TOPOLOGIES } from '../../../parts/network/topologies';
import type { Shape } from '../../../parts/network/topology';
import { PATTERNS } from '../../../parts/network/traffic';
import { nocParams, RECORDS, type nocInputs, type NocParams } from './params';

/** In periods. With no tolerance a run takes every period, so it gets fewer. */
const FIXED_RUN = 10;

function shapeOf(params: NocParams): Shape | undefined {
  try {
    return blueprintOf(params).shape;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function fit(given: NocParams, chosen: ReadonlySet<string>): NocParams {
  let params = given;
  const follow = (key: string, value: ParamValue): void => {
    if (!chosen.has(key)) params = { ...params, [key]: value };
  };
  if (chosen.has('network')) follow('topology', 'graph');
  if (chosen.has('routingFile')) follow('routing', 'custom');
  if (chosen.has('forbiddenTurns')) follow('routing', 'turn-model');
  if (chosen.has('trace')) follow('traffic', 'scripted');
  if (chosen.has('hotspots') && !PATTERNS.get(params.traffic).keys?.includes('hotspots')) follow('traffic', 'hotspot');
  if (chosen.has('packetSize')) follow('sizeMix', '');
  const topology = TOPOLOGIES.get(params.topology);
  if (['topology', 'radix', ...Object.keys(topology.params ?? {})].some((key) => chosen.has(key)) && !shapeOf(params))
    follow('size', topology.usualSize?.(params) ?? topology.sizes?.[0] ?? params.size);
  if (params.flowControl !== 'wormhole') follow('bufferDepth', Math.max(params.bufferDepth, params.packetSize));
  if (chosen.has('tolerance') && params.tolerance === 0) follow('maxPeriods', Math.min(params.maxPeriods, FIXED_RUN));
  const shape = shapeOf(params);
  if (!shape) return params;
  const suitable = routingsFor(shape, params);
  const affordable = suitable.filter((record) => !chosen.has('vcs') || leastVcsOf(record, shape) <= params.vcs);
  const usual = affordable.find(({ name }) => name === topology.routing) ?? affordable.at(0);
  const suits = suitable.some(({ name }) => name === params.routing);
  const isDefault = chosen.has('topology') && params.routing === nocParams.routing.default;
  if (usual && (!suits || isDefault)) follow('routing', usual.name);
  const routing = ROUTINGS.get(params.routing);
  if (chosen.has('routing') || params.routing !== given.routing)
    for (const [key, value] of Object.entries(routing.prefers ?? {})) follow(key, value);
  if (suitable.includes(routing)) follow('vcs', Math.max(params.vcs, leastVcsOf(routing, shape)));
  return params;
}

function routersIn(size: string): number {
  return size.split('x').reduce((product, side) => product * Number(side), 1);
}

export function tailor(params: NocParams, inputs: Scenario['inputs']): Tailoring {
  const { topology, routing, selection, traffic } = params;
  const [vcAllocator, switchAllocator] = [ALLOCATORS.get(params.vcAllocator), ALLOCATORS.get(params.switchAllocator)];
  const { sizes } = TOPOLOGIES.get(topology);
  const used = [
    TOPOLOGIES.get(topology),
    ROUTINGS.get(routing),
    SELECTIONS.get(selection),
    PATTERNS.get(traffic),
  ].flatMap(keysOf);
  const shape = shapeOf(params);
  const wraps = shape?.kind === 'grid' && shape.wraps;
  const random = traffic !== 'scripted';
  const bursty = random && params.injection === 'bursty';
  const drains = random && params.measure === 'latency';
  const matters: Partial<Record<keyof NocParams | keyof typeof nocInputs, boolean>> = {
    size: sizes !== undefined,
    endpointQueue: params.protocol !== 'none',
    forwardShare: params.protocol !== 'none',
    tie: wraps,
    dateline: wraps,
    packetSize: !random || params.sizeMix === '' || params.protocol !== 'none' || 'trace' in inputs,
    burstLength: bursty,
    burstGap: bursty,
    vcIterations: vcAllocator.reads === 'iterations',
    vcArbiter: vcAllocator.reads === 'arbiter',
    switchIterations: switchAllocator.reads === 'iterations',
    switchArbiter: switchAllocator.reads === 'arbiter',
    batchedStages: params.routingDelay > 1 || params.crossbarDelay > 1,
    starvationLimit: params.measure === 'latency',
    latencyLimit: drains,
    drainLimit: drains,
  };
  for (const key of [
    'load',
    'sizeMix',
    'injection',
    'measure',
    'samplePeriod',
    'warmupPeriods',
    'maxPeriods',
    'tolerance',
  ] as const) {
    matters[key] = random;
  }
  const { control } = nocParams.routing;
  const suitable = shape && routingsFor(shape, params).map(({ name }) => name);
  const unused = RECORDS.flatMap(keysOf).filter((key) => !used.includes(key));
  return {
    size: { kind: 'text', examples: sizes?.toSorted((a, b) => routersIn(a) - routersIn(b)) },
    ...(suitable &&
      control.kind === 'choice' && {
        routing: { ...control, options: control.options.filter(({ value }) => suitable.includes(value)) },
      }),
    ...Object.fromEntries(unused.map((key) => [key, false])),
    ...Object.fromEntries(Object.entries(matters).filter(([, shown]) => !shown) as [string, false][]),
  };
}
