// The network's own inspections, with what only this system knows: backlogs, endpoint queues and failures.
import type { Field, Inspection } from '../../../engine/readout-types';
import { listOf, plural, say } from '../../../engine/sentence';
import { hasFailed } from '../../../parts/network/failures';
import { findPacket } from '../../../parts/network/packets';
import { inspectThing } from '../../../parts/network/readings/inspect';
import { planeOf } from '../../../parts/network/topologies/planes';
import { nextRouter, NONE } from '../../../parts/network/topology';
import type { NocDesign } from './design';
import { kindOf, MESSAGE_KINDS } from './protocol';
import { sourceLags } from './sources';
import type { NocState } from './state';

function withFields(inspection: Inspection, more: readonly Field[]): Inspection {
  return {
    ...inspection,
    sections: inspection.sections.map((section, i) =>
      i === 0 ? { ...section, fields: [...section.fields, ...more] } : section,
    ),
  };
}

function aboutTerminal(
  { params, names }: NocDesign,
  { network, endpoints }: NocState,
  terminal: number,
  plain: Inspection,
): Inspection {
  const backlog = {
    label: 'Backlog',
    value: say`${plural(sourceLags(network)[terminal], 'cycle')}`,
    help: 'How long the packet at the front of its queue has waited.',
  };
  if (params.protocol === 'none') return withFields(plain, [backlog]);
  const owed = endpoints.owed.filter(({ queue }) => queue === terminal);
  const senders = [...new Set(owed.map(({ sender }) => sender))].map((sender) => names.terminal(sender));
  const debt =
    owed.length > 0
      ? say`Its queue holds ${plural(owed.length, 'message')} that it cannot answer until ${listOf(senders)} can send. `
      : [];
  const queue = {
    label: 'Queue',
    value: say`${params.endpointQueue - network.terminals.room[terminal]} of ${params.endpointQueue} taken`,
  };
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
    : withFields(plain, [{ label: 'Message', value: [MESSAGE_KINDS[kindOf(state.network.packets.payload[packet])]] }]);
}
