import type { DebugContext } from '../../../engine/debugger';
import type { Machine } from '../../../engine/machine';
import { createStreams, nextBelow } from '../../../engine/random';
import type { Scenario } from '../../../engine/scenario/scenario';
import { plural } from '../../../engine/sentence';
import { pipelineCycles } from '../../../parts/network/spec';
import { changesLinks } from '../model/actions';
import { historyOf, type Life } from './history';
import { designOfMachine } from './survey';
import { deadlockTick, routeWords, Trials, type Packet } from './trials';

const TIMINGS_TRIED = 40;
/** Packets that arrived this shortly before the deadlock may have had a part in it. */
const RECENT_TICKS = 200;
const LONGEST_RUN = 100_000;

/** Sets of packets that may lock as the run did, the smallest first, each in several timings. */
function* candidates(machine: Machine, tick: number, inTime: () => boolean): Generator<Packet[]> {
  const design = designOfMachine(machine);
  const { vcBits, vcField, routing } = design.network;
  const { lives, isComplete, state, knot } = historyOf(machine, tick);
  const livesOf = (slots: readonly number[]): Life[] =>
    slots.flatMap((slot) => lives.get(state.network.packets.serial[slot]) ?? []);
  const packetOf = ({ source, destination, size, tag, taken }: Life, time: number, followsRoute = true): Packet => {
    const hops = taken.slice(1).map(({ outVc }) => ({ port: outVc >> vcBits, vc: outVc & vcField }));
    return {
      time,
      source,
      destination,
      size,
      tag: routing.startTags > 1 ? tag : undefined,
      route: followsRoute ? routeWords(design, hops) : undefined,
    };
  };
  const streams = createStreams(1, 'shrink');
  const hopCycles = pipelineCycles(design.network.design) + design.params.linkLatency;
  const recent = [...lives.values()].filter(({ deliveredAt = tick }) => deliveredAt > tick - RECENT_TICKS);
  for (const all of knot ? [livesOf(knot.members), livesOf([...knot.members, ...knot.behind]), recent] : []) {
    const group = all.filter(({ isOriginal }) => isOriginal).sort((a, b) => a.injectedAt - b.injectedAt);
    const mostHops = Math.max(...group.map(({ taken }) => taken.length));
    yield group.map((life) => packetOf(life, life.injectedAt - group[0].injectedAt));
    // All take their last channels together, give or take a little more with each try.
    for (let spread = 0; spread < TIMINGS_TRIED && inTime(); spread++) {
      yield group.map((life) =>
        packetOf(life, (mostHops - life.taken.length) * hopCycles + nextBelow(streams, 0, spread + 1)),
      );
    }
  }
  const bySerial = [...lives].sort(([a], [b]) => a - b).map(([, life]) => life);
  if (isComplete)
    yield bySerial.filter(({ isOriginal }) => isOriginal).map((life) => packetOf(life, life.createdAt, false));
}

/** Scripted packets that lock as `machine` does at `tick`, as few as can be found. */
function shrinkRun(trials: Trials, machine: Machine, tick: number, limit: number): readonly Packet[] | undefined {
  let best: readonly Packet[] | undefined;
  for (let locked: number | undefined = tick; locked !== undefined;) {
    let found: Packet[] | undefined;
    for (const packets of candidates(machine, locked, () => trials.within(1))) {
      if (packets.length >= (best?.length ?? limit) || !trials.locks(packets)) continue;
      found = packets;
      break;
    }
    if (!found) break;
    best = trials.simplify(found);
    // The smaller case may lock in a smaller knot.
    machine = trials.machineWith(best);
    locked = deadlockTick(machine, LONGEST_RUN);
  }
  return best;
}

/** It starts only from sets of fewer than `limit` packets. */
export async function shrink(context: DebugContext, tick: number, limit = Infinity): Promise<Scenario | undefined> {
  const { machine } = context;
  const failures = machine.scenario.actions.filter((action) => changesLinks(action) && action.time <= tick);
  for (const standing of [
    failures.map((action) => ({ ...action, time: 0 })),
    ...(failures.length > 0 ? [failures] : []),
  ]) {
    const trials = await Trials.on(context, standing);
    const packets = shrinkRun(trials, machine, tick, limit);
    if (packets)
      return { ...trials.machineWith(packets).scenario, title: `A deadlock of ${plural(packets.length, 'packet')}` };
  }
  return undefined;
}
