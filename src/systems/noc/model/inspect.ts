// The network's own inspections, with what only this system knows: backlogs, endpoint queues and failures.
import type { Field, Inspection } from '../../../engine/readout-types';
import { field, section } from '../../../engine/readouts';
import { listOf, plural, say } from '../../../engine/sentence';
import { hasFailed } from '../../../parts/network/failures';
import { findPacket } from '../../../parts/network/packets';
import { inspectThing } from '../../../parts/network/readings/inspect';
import { planeOf } from '../../../parts/network/topologies/planes';
import { nextRouter, NONE } from '../../../parts/network/topology';
import { MESSAGE_KINDS, type NocDesign } from './design';
import { kindOf } from './protocol';
import { sourceLags } from './sources';
import type { NocState } from './state';

function withFields(plain: Inspection, more: readonly Field[]): Inspection {
  const sections = plain.sections.map((each, i) => (i === 0 ? section(each.heading, [...each.fields, ...more]) : each));
  return { ...plain, sections };
}

function aboutTerminal(
  { params, names }: NocDesign,
  { network, endpoints }: NocState,
  terminal: number,
  plain: Inspection,
): Inspection {
  const lag = plural(sourceLags(network)[terminal], 'cycle');
  const backlog = field('Backlog', lag, 'How long the packet at the front of its queue has waited.');
  if (params.protocol === 'none') return withFields(plain, [backlog]);
  const owed = endpoints.owed.filter(({ queue }) => queue === terminal);
  const senders = [...new Set(owed.map(({ sender }) => sender))].map((sender) => names.terminal(sender));
  const debt =
    owed.length > 0
      ? say`Its queue holds ${plural(owed.length, 'message')} that it cannot answer until ${listOf(senders)} can send. `
      : [];
  const taken = params.endpointQueue - network.terminals.room[terminal];
  const queue = field('Queue', `${taken} of ${params.endpointQueue} taken`);
  return withFields({ ...plain, explanation: [...debt, ...plain.explanation] }, [backlog, queue]);
}

function aboutLink({ network }: NocDesign, state: NocState, port: number, plain: Inspection): Inspection {
  const { topology } = network;
  const ends = [topology.routerOf[port], nextRouter(topology, port)];
  if (ends.includes(NONE)) return plain;
  const [from, to] = ends.map((router) => router % planeOf(topology).routers);
  if (!hasFailed(network, state.network, port))
    return { ...plain, actions: [{ label: 'Fail this link', action: { type: 'fail', from, to } }] };
  const explanation = say`It has failed, in both directions. Packets that hold it finish crossing, and no others are given it.`;
  return { ...plain, explanation, actions: [{ label: 'Repair this link', action: { type: 'repair', from, to } }] };
}

export function inspect(design: NocDesign, state: NocState, id: string): Inspection | undefined {
  const { network, names, params } = design;
  const thing = names.parse(id);
  if (!thing) return undefined;
  const plain = inspectThing({ network, names, state: state.network }, thing);
  if (thing.kind === 'terminal') return aboutTerminal(design, state, thing.index, plain);
  if (thing.kind === 'link') return aboutLink(design, state, thing.index, plain);
  if (thing.kind === 'buffer')
    return { ...plain, actions: aboutLink(design, state, network.topology.upstream[thing.index], plain).actions };
  const packet =
    thing.kind === 'packet' && params.protocol !== 'none' ? findPacket(state.network.packets, thing.index) : NONE;
  return packet === NONE
    ? plain
    : withFields(plain, [field('Message', MESSAGE_KINDS[kindOf(state.network.packets.payload[packet])])]);
}
