// Finds the part that a thing belongs to.
import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { capitalized, plural, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import { inspectCore } from '../../../../parts/memory/core/readings';
import { explainHold, inspectShaper } from '../../../../parts/memory/shaper/readings';
import { findPacket } from '../../../../parts/network/packets';
import { whereIs } from '../../../../parts/network/readings/diagnosis';
import { explainPacket } from '../../../../parts/network/readings/explain';
import { inspectThing } from '../../../../parts/network/readings/inspect';
import { NONE } from '../../../../parts/network/topology';
import { inspectBoards, withUsage } from '../../../../parts/payne/boards/readings/inspect';
import { explainWait } from '../../../../parts/payne/boards/readings/waits';
import { formatAddress, NODE_BYTES } from '../../../../parts/payne/packets/format';
import { blockOf } from '../../../../parts/payne/packets/names';
import { nameOf } from '../../../../parts/payne/packets/readings';
import { farthestFrom, SHARED } from '../addresses';
import { GATEWAY_ROOM } from '../chip';
import type { Tile } from '../chip-state';
import type { Design, TileSpec } from '../design';
import { readingsOf, type MachineState } from '../state';
import { inChipCycles, meshSubject } from './meshes';
import { machineHolders } from './waits';

const INCOHERENT = ' Caches are not coherent, so no core caches the addresses that cores share.';

function inspectTile(state: MachineState, spec: TileSpec, tile: Tile, id: ThingId): Inspection | undefined {
  const whereIsMiss = (mshr: number): Sentence => {
    const serial = tile.requests[mshr];
    return say`It is ${nameOf(state.ledger, serial)}, at ${state.ledger.requests[serial]?.place ?? 'its core'}.`;
  };
  const plain = inspectCore(spec.core, tile.core, id, whereIsMiss);
  if (!plain) return inspectShaper(spec.shaper, tile.shaper, id);
  if (id !== spec.core.path)
    return { ...plain, explanation: say`${plain.explanation}${id === spec.core.l1.path ? INCOHERENT : ''}` };
  const { node, index = 0 } = blockOf(id);
  const homes = new Set([node, farthestFrom(node, state.chips.length)]);
  const actions = [...homes].map((home) => ({
    label: `Load from node ${home}`,
    action: { type: 'load', node, core: index, address: formatAddress(home * NODE_BYTES + SHARED.base) },
  }));
  return { ...plain, actions, explanation: spec.program ? plain.explanation : ['It runs no program.'] };
}

function explainGateway(design: Design, state: MachineState, node: number): Sentence {
  const wait = explainWait(machineHolders(design, state), design.chips[node].gateway.thing);
  return say`It gathers each packet whole, and passes it between ${design.chips[node].mesh} and ${design.spec.bridges[node].name}. ${wait}`;
}

function inspectGateway(design: Design, state: MachineState, node: number): Inspection {
  const { outbox, inbound } = state.chips[node];
  const fields = [
    field('Toward the bridge', `${outbox.packets.length} of ${GATEWAY_ROOM} packets`),
    field('Toward the mesh', `${inbound.length} of ${GATEWAY_ROOM} packets`),
  ];
  const explanation = explainGateway(design, state, node);
  const context = `The corner tile of chip ${node}`;
  return inspection(context, capitalized(design.chips[node].gateway.text), explanation, [section('Holds', fields)]);
}

function inspectMesh(design: Design, state: MachineState, node: number, id: ThingId): Inspection | undefined {
  const subject = meshSubject(design, state, node);
  const thing = subject.names.parse(id);
  const { mesh, gateway } = design.chips[node];
  const inner = thing && inspectThing(subject, thing);
  if (id !== mesh.thing) return inner && { ...inner, explanation: inChipCycles(inner.explanation) };
  const { meshSide, networks } = design.params;
  const fields = [
    field('Packets inside', subject.state.packets.live),
    field('Delivered', plural(subject.state.flitsDelivered, 'flit')),
  ];
  const explanation = say`It carries requests from the cores to ${gateway}, and replies back, along x and then y.`;
  const context = `${plural(networks, 'network')} of ${meshSide} × ${meshSide} routers`;
  return inspection(context, capitalized(mesh.text), explanation, [section('Mesh', fields)]);
}

function whyOnChip(design: Design, state: MachineState, { thing }: Mention, serial: number): Sentence | undefined {
  const { leg, node, index = 0 } = blockOf(thing);
  if (leg === 'core') return say`It waits for its tile’s port into ${design.chips[node].mesh}.`;
  if (leg === 'gateway') return explainGateway(design, state, node);
  if (leg === 'shaper')
    return explainHold(design.chips[node].tiles[index].shaper, state.chips[node].tiles[index].shaper) ?? [];
  if (leg !== 'mesh') return undefined;
  const subject = meshSubject(design, state, node);
  const packet = findPacket(subject.state.packets, serial);
  return packet === NONE ? [] : inChipCycles(explainPacket(subject, packet, whereIs(subject.state, packet)));
}

function inspectPart(design: Design, state: MachineState, id: ThingId): Inspection | undefined {
  const { leg, node, index = Infinity } = blockOf(id);
  const chip = design.chips.at(node);
  const tile = chip?.tiles.at(index);
  if (leg === 'core' || leg === 'shaper') return tile && inspectTile(state, tile, state.chips[node].tiles[index], id);
  if (chip && leg === 'mesh') return inspectMesh(design, state, node, id);
  if (id === chip?.gateway.thing) return inspectGateway(design, state, node);
  return inspectBoards(design.spec, state, id, (place, serial) => whyOnChip(design, state, place, serial));
}

export function inspect(design: Design, state: MachineState, id: ThingId): Inspection | undefined {
  const plain = inspectPart(design, state, id);
  return plain && withUsage(plain, id, readingsOf(design, state));
}
