// A knot in words: who holds what and waits for whom.
import type { Section, Status } from '../../../engine/readout-types';
import { field, section, status } from '../../../engine/readouts';
import { capitalized, listOf, plural, say, type Mention } from '../../../engine/sentence';
import type { Knot } from '../../../engine/wait-graph';
import { formatCount } from '../../../lib/numbers';
import { outputFeeding } from '../../../parts/network/links';
import { diagnose, diagnoseSource } from '../../../parts/network/readings/diagnosis';
import { headsOf } from '../../../parts/network/readings/frame';
import type { NocDesign } from './design';
import type { NocState } from './state';

const MOST_LISTED = 24;

/** One link of a deadlock's cycle. Packets are given by their slots. */
export interface Wait {
  readonly waiter: number;
  readonly holder: number;
  readonly place: Mention;
  /** The output channel at stake. */
  readonly outVc: number;
  /** Whether the way to the holder leads through an endpoint's full queue. */
  readonly isRefused: boolean;
  readonly since: number;
}

export function waitsAround({ network, names }: NocDesign, { network: state }: NocState, knot: Knot): Wait[] {
  const { packets, inputs } = state;
  const cycle = knot.cycle.filter((node) => node < packets.slots);
  const heads = headsOf(state, new Set(cycle));
  return cycle.map((waiter, i) => {
    const holder = cycle[(i + 1) % cycle.length];
    const inVc = heads.get(waiter);
    const { obstacles } =
      inVc === undefined ? diagnoseSource(network, state, packets.source[waiter]) : diagnose(network, state, inVc);
    const isFront = inVc === undefined || inputs.packet[inVc] === waiter;
    const obstacle = isFront ? (obstacles.find(({ packet }) => packet === holder) ?? obstacles.at(0)) : undefined;
    return {
      waiter,
      holder,
      place: inVc === undefined ? names.terminal(packets.source[waiter]) : names.owner(inVc >> network.vcBits),
      outVc: obstacle?.outVc ?? outputFeeding(network, inVc ?? 0),
      isRefused: obstacle?.kind === 'refused',
      since: inVc !== undefined && isFront ? Math.min(state.now, inputs.readyAt[inVc]) : state.now,
    };
  });
}

export function explainKnot(design: NocDesign, state: NocState, knot: Knot): Status {
  const { names } = design;
  const { packets, now } = state.network;
  const name = (packet: number): Mention => names.packet(packets.serial[packet]);
  const named = (nodes: readonly number[]): Mention[] => nodes.filter((node) => node < packets.slots).map(name);
  const group = (heading: string, nodes: readonly number[]): Section[] => {
    const all = named(nodes);
    return all.length > 0 ? [section(heading, [field(plural(all.length, 'packet'), listOf(all, 'and', 6))])] : [];
  };
  const behind = group('Merely stuck behind', knot.behind);
  if (knot.cycle.length === 0) {
    const [packet] = knot.stranded;
    const way = state.network.failedLinks.length > 0 ? 'working way' : 'way';
    const detail = say`The routing gives ${name(packet)} no ${way} to ${names.terminal(packets.destination[packet])}. This is no deadlock: it waits for nobody.`;
    return status('unreachable', 'fault', 'Unreachable destination', detail, {
      subject: name(packet).thing,
      sections: behind,
    });
  }
  const waits = waitsAround(design, state, knot);
  const fields = waits.slice(0, MOST_LISTED).map(({ waiter, holder, place, isRefused, since }) => ({
    label: '',
    value: say`${name(waiter)} at ${{ ...place, text: place.text.replace('router ', '') }} waits for ${isRefused ? 'a queue, and that for ' : ''}${name(holder)}`,
    tick: since < now ? since : undefined,
  }));
  const count = capitalized(plural(waits.length, 'packet'));
  let detail = `${count} each hold a channel that the next one needs.`;
  if (waits.some(({ isRefused }) => isRefused)) detail = `${count} wait for each other through a full endpoint.`;
  else if (waits.length === 1) detail = 'A packet needs a channel that its own tail holds.';
  const others = knot.members.filter((node) => !knot.cycle.includes(node));
  if (named(others).length > 0) detail += ` Their other ways are blocked by ${named(others).length} more.`;
  return status('deadlocked', 'fault', `Deadlock since tick ${formatCount(now)}`, detail, {
    subject: name(waits[0].waiter).thing,
    sections: [section('The cycle', fields), ...group('Blocking its other ways', others), ...behind],
  });
}
