import { actionsOf, defineAction, indexField } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { numberOf } from '../../../engine/readouts';
import { InputError } from '../../../lib/errors';
import { chartHops } from '../../../parts/nowatzyk/hops';
import { measuredFrom, runLength } from '../../../parts/nowatzyk/measured-run';
import { audit, createBench, designOf, tick, type Bench, type Design } from './bench';
import { frameOf, locate } from './frame';
import { inspect, statusOf } from './inspect';
import { deflectionMetrics, deflectionSignals, deflectionTrends, metricsOf, signalsOf } from './metrics';
import { deflectionParams, defersBlindHops, tailor, type DeflectionParams } from './params';

const UNUSED_BUFFERS = 'Schemes A and B send a packet blind at once, so they never use the transient buffers.';

function build(params: DeflectionParams, design: Design): Model<Bench> {
  const end = runLength(params) * design.ticksPerCycle;
  const finished = ({ ticks }: Bench): boolean => ticks >= end;
  const [source, destination] = ['Source', 'Destination'].map((label) => indexField(label, design.specs[0].nodes));
  const actions = actionsOf<Bench>(deflectionParams, {
    send: defineAction(
      { source, destination },
      ({ cubes }, ends) => cubes.forEach(({ requested }) => (requested[ends.source] = ends.destination)),
      (ends) => {
        if (ends.source === ends.destination) throw new InputError('A packet must go to another node.');
      },
    ),
  });
  return {
    scene: design,
    notes: params.transientBuffers > 0 && !defersBlindHops(params.scheme) ? [UNUSED_BUFFERS] : [],
    initial: (seed) => createBench(design, seed),
    tick: (bench, log) => tick(design, bench, log),
    time: ({ ticks }) => ticks,
    ...actions,
    finished,
    isOutOfTime: finished,
    likelyEnd: () => end,
    status: (bench) => statusOf(design, bench),
    frame: (bench, focus, selection) => frameOf(design, bench, focus, selection),
    inspect: (bench, thing) => inspect(design, bench, thing),
    signals: deflectionSignals,
    signalsOf: (thing) => signalsOf(design, thing),
    trends: deflectionTrends,
    metrics: (bench) => metricsOf(design, bench),
    measuredWindow: ({ cubes: [{ cycle }] }) => ({ from: measuredFrom(params, cycle) * design.ticksPerCycle }),
    audit: (bench) => audit(design, bench),
    journeys: {
      age(bench, thing) {
        const serial = numberOf(thing, 'packet');
        if (serial === undefined) return undefined;
        if (serial >= bench.cubes[0].totals.made) return 'unborn';
        return locate(design, bench, serial) ? 'travelling' : 'arrived';
      },
      chart: chartHops,
    },
  };
}

export const deflection: System<DeflectionParams, Design, Bench> = {
  id: 'deflection',
  version: 1,
  params: deflectionParams,
  inputs: {},
  metrics: deflectionMetrics,
  tailor,
  prepare: designOf,
  build,
};
