import { actionsOf, defineAction, indexField, type Actions } from '../../../engine/action-kinds';
import type { Journeys, Model, System } from '../../../engine/contract';
import { numberOf } from '../../../engine/readouts';
import { InputError } from '../../../lib/errors';
import { NONE } from '../../../parts/network/topology';
import { findPacket } from '../../../parts/nowatzyk/adaptive-router';
import { chartHops } from '../../../parts/nowatzyk/hops';
import { measuredFrom, runLength } from '../../../parts/nowatzyk/measured-run';
import { createBench, isFinished, tick } from './bench';
import { ticksToBuild } from './building';
import { designOf, type Design } from './design';
import { adaptiveParams, fit, tailor, type AdaptiveParams } from './params';
import { audit } from './readings/audit';
import { frameOf, sceneOf } from './readings/frame';
import { inspect } from './readings/inspect';
import { adaptiveMetrics, breakdownsOf, metricsOf, signalsOf, signalsOfBench, trendsOf } from './readings/metrics';
import { statusOf } from './readings/status';
import { waitsOf } from './readings/waits';
import type { Bench } from './state';

const UNSAFE = 'These tables put every shortest path on virtual channel 0, and can deadlock.';
const BLIND = 'A blind hop leaves the tables, so the proof that they cannot deadlock does not cover this run.';
/** A guess at how long a message sent by hand takes, for each of its packets. */
const SCRIPTED_CYCLES = 3;

const journeys: Journeys<Bench> = {
  age({ fabrics: [fabric] }, thing) {
    const serial = numberOf(thing, 'packet');
    if (serial === undefined || fabric.kind !== 'adaptive') return undefined;
    if (serial >= fabric.routers.totals.sent) return 'unborn';
    return findPacket(fabric.routers, serial) === NONE ? 'arrived' : 'travelling';
  },
  chart: chartHops,
};

function actionsFor({ nodes, messageLength }: AdaptiveParams): Actions<Bench> {
  const [source, destination] = ['Source', 'Destination'].map((label) => indexField(label, nodes));
  const length = { ...adaptiveParams.messageLength, default: messageLength };
  return actionsOf(adaptiveParams, {
    send: defineAction(
      { source, destination, length },
      ({ fabrics }, order) => fabrics.forEach(({ hosts }) => hosts.byHand.push({ ...order })),
      (order) => {
        if (order.source === order.destination) throw new InputError('A message must go to another node.');
      },
    ),
  });
}

function build(params: AdaptiveParams, design: Design): Model<Bench> {
  const building = design.agendas.length > 0 ? ticksToBuild(design.agendas) + 1 : 0;
  return {
    scene: sceneOf(design),
    notes: [
      design.fallback ?? [],
      params.tables === 'shortest' ? UNSAFE : params.blindHops && params.router !== 'wormhole' ? BLIND : [],
    ].flat(),
    initial: (seed) => createBench(design, seed),
    tick: (bench, log) => tick(design, bench, log),
    time: ({ ticks }) => ticks,
    ...actionsFor(params),
    finished: (bench) => isFinished(design, bench),
    isOutOfTime: ({ cycle }) => cycle >= runLength(params),
    likelyEnd: () =>
      building + (params.traffic === 'scripted' ? SCRIPTED_CYCLES * params.messageLength : runLength(params)),
    status: (bench) => statusOf(design, bench),
    frame: (bench, focus, selection, knot) => frameOf(design, bench, focus, selection, knot),
    inspect: (bench, thing) => inspect(design, bench, thing),
    signals: signalsOfBench(design),
    signalsOf: (thing) => signalsOf(design, thing),
    trends: trendsOf(design),
    metrics: (bench) => metricsOf(design, bench),
    measuredWindow: ({ ticks, cycle }) => ({ from: ticks - cycle + measuredFrom(params, cycle) }),
    breakdowns: breakdownsOf,
    audit: (bench) => audit(design, bench),
    journeys,
    waits: waitsOf(design),
  };
}

export const adaptiveRouter: System<AdaptiveParams, Design, Bench> = {
  id: 'adaptive-router',
  version: 2,
  params: adaptiveParams,
  inputs: {},
  metrics: adaptiveMetrics,
  fit,
  tailor,
  prepare: (params, _, host) => designOf(params, host),
  build,
};
