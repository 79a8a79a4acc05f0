// How the parameters hang together: which follow a change, and which matter at present.
import type { Tailoring } from '../../../engine/contract';
import type { Scenario } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import type { Shape } from '../../../parts/network/topology';
import { nocParams, type nocInputs, type NocParams } from './params';
import { recipesFor } from './routings';
import { blueprintOf, EXAMPLE_SIZES, standInSize, takesRadix } from './topologies';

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
  const follow = <Key extends keyof NocParams>(key: Key, value: NocParams[Key]): void => {
    if (!chosen.has(key)) params = { ...params, [key]: value };
  };
  if (chosen.has('network')) follow('topology', 'graph');
  if (chosen.has('routingFile')) follow('routing', 'custom');
  if (chosen.has('forbiddenTurns')) follow('routing', 'turn-model');
  if (chosen.has('trace')) follow('traffic', 'scripted');
  if (chosen.has('hotspots') && params.traffic !== 'background') follow('traffic', 'hotspot');
  if (chosen.has('packetSize')) follow('sizeMix', '');
  if ((chosen.has('topology') || chosen.has('radix')) && !shapeOf(params)) follow('size', standInSize(params));
  if (params.flowControl !== 'wormhole') follow('bufferDepth', Math.max(params.bufferDepth, params.packetSize));
  if (chosen.has('routing') && params.routing === 'adaptive-escape') follow('tailCredit', true);
  if (chosen.has('tolerance') && params.tolerance === 0) follow('maxPeriods', Math.min(params.maxPeriods, FIXED_RUN));
  const shape = shapeOf(params);
  if (!shape) return params;
  const recipes = recipesFor(shape, params);
  const usual = Object.entries(recipes).find(([, recipe]) => !chosen.has('vcs') || recipe.leastVcs <= params.vcs);
  const wantsDateline = chosen.has('topology') && params.routing === 'xy';
  if (usual && (!recipes[params.routing] || wantsDateline)) follow('routing', usual[0] as NocParams['routing']);
  follow('vcs', Math.max(params.vcs, recipes[params.routing]?.leastVcs ?? 1));
  return params;
}

function routersIn(size: string): number {
  return size.split('x').reduce((product, side) => product * Number(side), 1);
}

export function tailor(params: NocParams, inputs: Scenario['inputs']): Tailoring {
  const { topology, routing, traffic, vcAllocator, switchAllocator } = params;
  const shape = shapeOf(params);
  const wraps = shape?.kind === 'grid' && shape.wraps;
  const random = traffic !== 'scripted';
  const bursty = random && params.injection === 'bursty';
  const drains = random && params.measure === 'latency';
  const matters: Partial<Record<keyof NocParams | keyof typeof nocInputs, boolean>> = {
    size: topology !== 'graph',
    network: topology === 'graph',
    concentration: topology === 'concentrated-mesh' || topology === 'flattened-butterfly',
    radix: takesRadix(topology),
    graphSeed: topology === 'random',
    latencyByDistance: topology === 'flattened-butterfly',
    floorColumns: topology === 'flattened-butterfly',
    routingFile: routing === 'custom',
    forbiddenTurns: routing === 'turn-model',
    gateway: shape?.kind === 'chips',
    gatewayDown: shape?.kind === 'chips',
    endpointQueue: params.protocol !== 'none',
    forwardShare: params.protocol !== 'none',
    tie: wraps,
    dateline: wraps && ['dateline', 'o1turn', 'valiant'].includes(routing),
    selection: /adaptive|first|last|even|turn-|custom|constructed/.test(routing),
    leaveEscape: routing === 'adaptive-escape',
    packetSize: !random || params.sizeMix === '' || params.protocol !== 'none' || 'trace' in inputs,
    hotspots: traffic === 'hotspot' || traffic === 'background',
    hotspotShare: traffic === 'hotspot',
    permutationSeed: traffic === 'randperm',
    burstLength: bursty,
    burstGap: bursty,
    vcIterations: vcAllocator === 'islip',
    vcArbiter: vcAllocator.endsWith('first'),
    switchIterations: switchAllocator === 'islip',
    switchArbiter: switchAllocator.endsWith('first'),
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
  const suitable = shape && recipesFor(shape, params);
  return {
    size: { kind: 'text', examples: EXAMPLE_SIZES[topology].toSorted((a, b) => routersIn(a) - routersIn(b)) },
    ...(suitable &&
      control.kind === 'choice' && {
        routing: { ...control, options: control.options.filter(({ value }) => value in suitable) },
      }),
    ...Object.fromEntries(Object.entries(matters).filter(([, shown]) => !shown) as [string, false][]),
  };
}
