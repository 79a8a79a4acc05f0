import { numberOf } from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import { range } from '../../../../lib/numbers';
import { NONE, type Topology } from '../../../../parts/network/topology';
import { fixedChannel, IDLE, REFUSED } from '../../../../parts/nowatzyk/adaptive-router';
import { packetMention } from '../../../../parts/nowatzyk/hops';
import { isStalled } from '../cycle';
import { regionOf, zoneOf, type Design } from '../design';
import { describePacket, wordName } from '../names';
import { historyOf } from '../observer';
import { pastAt, stampOf, type CoherenceState, type Message } from '../state';
import { copiesOf, handlesInFlight, holderOf, lineOf, viewpointOf } from './queries';
import { tablesOf, type Tables } from './tables';

/** With more words than this, the map shows the copies of only one. */
const FEW_WORDS = 4;

export interface CoherenceScene {
  readonly topology: Topology;
  readonly regionSize: number;
  readonly file: string;
  readonly lines: readonly string[];
  readonly synchronizes: boolean;
}

export interface PacketFrame {
  readonly serial: number;
  readonly kind: Message['kind'];
  readonly text: string;
  readonly stamp: number;
  readonly node: number;
  /** The channel that it has just crossed or been refused on, or NONE. */
  readonly channel: number;
  readonly isRefused: boolean;
  readonly isOvertaken: boolean;
  /** Whether it bears on the viewpoint's *past*. */
  readonly isInZone: boolean;
}

export interface WriteFrame {
  readonly address: number;
  readonly text: string;
  readonly stamp: number;
  readonly by: number;
  readonly isDropped: boolean;
}

export interface CopyFrame {
  readonly address: number;
  readonly node: number;
  readonly text: string;
  readonly isLatest: boolean;
}

export interface CoherenceFrame {
  readonly now: number;
  /** The node whose *past*, min-tree and tables are shown. */
  readonly viewpoint: number;
  readonly past: number;
  readonly tree: readonly number[];
  readonly holder: { readonly stamp: number; readonly text: string; readonly thing: ThingId } | undefined;
  readonly nodes: readonly { readonly line: number | undefined; readonly isStalled: boolean }[];
  readonly packets: readonly PacketFrame[];
  readonly writes: readonly WriteFrame[];
  readonly copies: readonly CopyFrame[];
  readonly profile: Float64Array;
  readonly failedLine: number | undefined;
  readonly tables: Tables;
}

export function sceneOf({ network: { topology }, regionSize, program: { file, lines, code } }: Design): CoherenceScene {
  return { topology, regionSize, file, lines, synchronizes: code.some(({ op }) => op === 'initiate') };
}

function packetsOf(design: Design, state: CoherenceState, viewpoint: number): PacketFrame[] {
  const { activity, carried, packets } = state.routers;
  const channels = new Map(
    [...activity.keys()].filter((channel) => activity[channel] !== IDLE).map((channel) => [carried[channel], channel]),
  );
  return handlesInFlight(state).map((packet) => {
    const [message, channel] = [packets.payload[packet] as Message, channels.get(packet) ?? NONE];
    const [stamp, node] = [packets.stamp[packet], packets.node[packet]];
    return {
      serial: packets.serial[packet],
      kind: message.kind,
      text: describePacket(design, state, packet),
      stamp,
      node,
      channel,
      isRefused: activity[channel] === REFUSED,
      isOvertaken: stamp < pastAt(state, packets.destination[packet]),
      isInZone:
        zoneOf(design, node) === zoneOf(design, viewpoint) &&
        (packets.destination[packet] === viewpoint || stamp >= pastAt(state, viewpoint)),
    };
  });
}

function shownWords(design: Design, { observer }: CoherenceState, region: number, selection?: ThingId): number[] {
  const { map, program } = design;
  const first = region * program.words.length;
  if (program.words.length <= FEW_WORDS) return range(program.words.length, first);
  const latest = observer.writes.findLast(({ address }) => map.pageOf[address].region === region);
  return [numberOf(selection, 'word', map.pageOf.length) ?? latest?.address ?? first];
}

function holderFrame(design: Design, state: CoherenceState, viewpoint: number): CoherenceFrame['holder'] {
  const holder = holderOf(design, state, viewpoint);
  if (!holder) return undefined;
  const { stamp, node, packet } = holder;
  if (packet === NONE) return { stamp, text: `N${node} awaits its acknowledgement`, thing: `node/${node}` };
  const { thing, text } = packetMention(state.routers.packets.serial[packet]);
  return { stamp, text: `${text}: ${describePacket(design, state, packet)}`, thing };
}

export function frameOf(design: Design, state: CoherenceState, selection: ThingId | undefined): CoherenceFrame {
  const { network, map } = design;
  const viewpoint = viewpointOf(design, state, selection);
  const inZone = range(network.topology.routers).filter(
    (node) => node !== viewpoint && zoneOf(design, node) === zoneOf(design, viewpoint),
  );
  return {
    now: state.now,
    viewpoint,
    past: pastAt(state, viewpoint),
    tree: inZone.map((node) => fixedChannel(network, node, viewpoint)),
    holder: holderFrame(design, state, viewpoint),
    nodes: state.nodes.map((_, node) => ({ line: lineOf(design, state, node), isStalled: isStalled(state, node) })),
    packets: packetsOf(design, state, viewpoint),
    writes: state.observer.writes
      .filter(({ address }) => map.pageOf[address].region === regionOf(design, viewpoint))
      .map(({ address, value, order, by, droppedAt }) => ({
        address,
        text: `${wordName(design, address)}=${value}`,
        stamp: stampOf(order),
        by,
        isDropped: droppedAt !== null,
      })),
    copies: shownWords(design, state, regionOf(design, viewpoint), selection).flatMap((address) =>
      copiesOf(design, state, address).map((value, copy) => ({
        address,
        node: map.pageOf[address].holders[copy],
        text: `${wordName(design, address)}=${value}`,
        isLatest: value === historyOf(design, state, address).at(-1)?.value,
      })),
    ),
    profile: state.profile,
    failedLine: state.failure?.line,
    tables: tablesOf(design, state, viewpoint),
  };
}
