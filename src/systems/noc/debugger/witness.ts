import type { DebugContext } from '../../../engine/debugger';
import { createStreams, nextBelow } from '../../../engine/random';
import type { Scenario } from '../../../engine/scenario/scenario';
import { plural } from '../../../engine/sentence';
// A cycle of dependencies only shows that deadlock may be possible. A witness is a run that has locked.
import { examplesAround, type Example } from '../../../parts/network/deadlock/examples';
import { pipelineCycles } from '../../../parts/network/spec';
import { changesLinks } from '../model/actions';
import type { NocDesign } from '../model/design';
import { LARGEST_PACKET } from '../model/params';
import { floods } from './floods';
import { shrink } from './shrink';
import { designOfMachine, type Survey } from './survey';
import { deadlockTick, routeWords, Trials, type Packet } from './trials';

const ROUNDS = 60;
/** Shrinking more packets than this takes long, and gives a witness no clearer than the heavy traffic itself. */
const SHRINK_LIMIT = 500;

/** The examples once each, timed to close the cycle together; then more and more copies, at random times. */
function* volleys(design: NocDesign, examples: readonly Example[]): Generator<Packet[]> {
  const { bufferDepth, flowControl, vcs, linkLatency } = design.params;
  const hopCycles = pipelineCycles(design.network.design) + linkLatency;
  const mostHops = Math.max(...examples.map(({ hops }) => hops.length));
  const sizes =
    flowControl === 'wormhole'
      ? [bufferDepth + 2, bufferDepth, 2 * bufferDepth, 3 * bufferDepth + 4, 1]
      : [bufferDepth];
  const streams = createStreams(1, 'witness');
  for (let round = 0; round < ROUNDS; round++) {
    const size = Math.min(LARGEST_PACKET, sizes[round % sizes.length]);
    const level = Math.floor(round / sizes.length);
    const copies = Math.min(
      level === 0 ? 1 : 2 * level * vcs * Math.ceil(bufferDepth / size),
      Math.ceil(4000 / examples.length),
    );
    yield examples.flatMap(({ source, destination, tag, hops }) =>
      Array.from({ length: copies }, () => ({
        time: (mostHops - hops.length) * hopCycles + (level < 2 ? 0 : nextBelow(streams, 0, level * hopCycles)),
        source,
        destination,
        size,
        tag: design.network.routing.startTags > 1 ? tag : undefined,
        route: routeWords(design, hops),
      })),
    );
  }
}

function titled(scenario: Scenario): Scenario {
  const packets = scenario.actions.filter(({ type }) => type === 'inject').length;
  return {
    ...scenario,
    title:
      scenario.params.traffic === 'scripted'
        ? `A witness of ${plural(packets, 'packet')}`
        : 'A witness under heavy traffic',
  };
}

/** With `isTransient`, the cycle needs the links to change during the run, as they do in the scenario. */
export async function findWitness(
  context: DebugContext,
  { routes, cycle = [] }: Survey,
  isTransient: boolean,
): Promise<Scenario | undefined> {
  const { machine } = context;
  const design = designOfMachine(machine);
  const failures = machine.scenario.actions
    .filter(changesLinks)
    .map((action) => (isTransient ? action : { ...action, time: 0 }));
  const trials = await Trials.on(context, failures);
  const examples = examplesAround(routes, cycle).filter(({ source }) => source < design.nodes);
  for (const packets of examples.length > 0 ? volleys(design, examples) : []) {
    if (!trials.within(0.3)) break;
    if (trials.locks(packets)) return titled(trials.machineWith(trials.simplify(packets)).scenario);
  }
  for (const { params, ticks } of floods(design, context.patient)) {
    const flooded = params ? await context.rebuild({ params, inputs: { trace: null }, actions: failures }) : machine;
    const tick = deadlockTick(flooded, ticks);
    if (tick !== undefined)
      return titled((await shrink({ ...context, machine: flooded }, tick, SHRINK_LIMIT)) ?? flooded.scenario);
  }
  return undefined;
}
