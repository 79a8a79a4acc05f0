// What the drawings of the machine need.
import type { Mention, ThingId } from '../../../../engine/sentence';
import { sumOf } from '../../../../lib/numbers';
import { coreFrame, type CoreFrame } from '../../../../parts/memory/core/readings';
import { RUNNING } from '../../../../parts/memory/core/state';
import { isHolding, shaperFrame, type ShaperFrame } from '../../../../parts/memory/shaper/readings';
import { findPacket } from '../../../../parts/network/packets';
import { whereIs } from '../../../../parts/network/readings/diagnosis';
import { frameOf as meshFrame, sceneOf as meshScene } from '../../../../parts/network/readings/frame';
import type { LoadedFrame, NetworkFocus, NetworkScene } from '../../../../parts/network/readings/frame';
import { NONE } from '../../../../parts/network/topology';
import {
  boardsFrame,
  type BoardsFocus,
  type BoardsFrame,
  type FrameQuery,
} from '../../../../parts/payne/boards/readings/frame';
import { timeSpent, type TimeSpent } from '../../../../parts/payne/boards/readings/time-spent';
import type { BoardsSpec } from '../../../../parts/payne/boards/spec';
import type { Request } from '../../../../parts/payne/packets/ledger';
import { blockOf, requestMention, serialOf } from '../../../../parts/payne/packets/names';
import type { ChipSpec, Design } from '../design';
import { readingsOf, type MachineState } from '../state';
import { meshNames, meshNodeOf } from './meshes';

export interface MachineScene {
  readonly spec: BoardsSpec;
  readonly chips: readonly ChipSpec[];
  readonly mesh: NetworkScene;
  readonly meshSide: number;
  readonly hasNeighbour: boolean;
}

export interface MachineFocus extends BoardsFocus {
  readonly mesh?: NetworkFocus;
}

type MachineQuery = FrameQuery & MachineFocus;

export interface Traveller {
  readonly name: Mention;
  readonly place: ThingId;
  readonly isLoad: boolean;
  readonly isReply: boolean;
  readonly isNeighbours: boolean;
  /** Within a mesh: the router that its head has reached. */
  readonly router?: number;
}

export interface TilePicture {
  readonly isRunning: boolean;
  readonly isHeld: boolean;
  /** The share of its credits that the shaper has left, if it is on. */
  readonly credits?: number;
}

export interface MachineFrame extends BoardsFrame {
  readonly tiles: readonly (readonly TilePicture[])[];
  /** Oldest first. */
  readonly travellers: readonly Traveller[];
  /** By the selected request or, failing that, by the mean load. */
  readonly spent: TimeSpent;
  /** The inside of what is open. */
  readonly core?: CoreFrame;
  readonly shaper?: ShaperFrame;
  readonly mesh?: LoadedFrame;
}

const NO_ROUTERS: NetworkFocus = { routers: [], inside: false };

export function sceneOf({ spec, chips, network, params }: Design): MachineScene {
  const hasNeighbour = params.neighbour !== 'same';
  return { spec, chips, mesh: meshScene(network), meshSide: params.meshSide, hasNeighbour };
}

function routerOf(design: Design, state: MachineState, serial: number, request: Request): number | undefined {
  const { network, routers } = design;
  const { mesh } = state.chips[request.node];
  const packet = request.stage === 'mesh' ? findPacket(mesh.packets, serial) : NONE;
  if (packet === NONE) return undefined;
  const place = whereIs(mesh, packet);
  if (place.at === 'source') return place.terminal % routers;
  const [inVc, index] = place.at === 'wire' ? [place.flit.to, place.flit.index] : [place.inVc, place.index];
  const router = network.topology.routerOf[inVc >> network.vcBits];
  return (index > 0 || router === NONE ? mesh.packets.destination[packet] : router) % routers;
}

function travellersOf(design: Design, state: MachineState): Traveller[] {
  return Object.entries(state.ledger.requests).flatMap(([key, request]) => {
    if (request?.fate !== 'travelling') return [];
    const { kind, node, client, place, stage, replyWords } = request;
    return {
      name: requestMention(Number(key), kind),
      place: place.thing,
      isLoad: kind === 'load',
      isReply: replyWords.length > 0 || stage === 'returning' || stage === 'ready',
      isNeighbours: node === 0 && client === 0,
      router: routerOf(design, state, Number(key), request),
    };
  });
}

function openMesh(design: Design, state: MachineState, node: number, query: MachineQuery): LoadedFrame {
  const { mesh: focus = NO_ROUTERS, selection } = query;
  const { mesh } = state.chips[node];
  const serial = serialOf(selection);
  const selected =
    serial === undefined ? meshNames(design, node).parse(selection) : ({ kind: 'packet', index: serial } as const);
  const load = Uint8Array.from(mesh.outputs.flitsSent, (flits) => Math.ceil((255 * flits) / Math.max(1, mesh.now)));
  return { ...meshFrame(design.network, mesh, focus, selected), load };
}

export function frameOf(design: Design, state: MachineState, query: MachineQuery): MachineFrame {
  const { leg, node, index = Infinity } = blockOf(query.opened ?? '');
  const tile = state.chips.at(node)?.tiles.at(index);
  return {
    ...boardsFrame(design.spec, state, readingsOf(design, state), query),
    tiles: state.chips.map(({ tiles }, chip) =>
      tiles.map(({ core, shaper }, each) => ({
        isRunning: core.now > 0 && core.stall === RUNNING,
        isHeld: isHolding(design.chips[chip].tiles[each].shaper, shaper),
        credits: shaper.isOn ? sumOf(shaper.credits) / sumOf(shaper.allowance) : undefined,
      })),
    ),
    travellers: travellersOf(design, state),
    spent: timeSpent(state.ledger, query.selection),
    core: tile && leg === 'core' ? coreFrame(tile.core) : undefined,
    shaper: tile && leg === 'shaper' ? shaperFrame(design.chips[node].tiles[index].shaper, tile.shaper) : undefined,
    mesh: meshNodeOf(design, query.opened) === undefined ? undefined : openMesh(design, state, node, query),
  };
}
