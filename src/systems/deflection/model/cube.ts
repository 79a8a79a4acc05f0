/**
 * A binary cube in which nothing ever blocks. Between cycles every packet is in one node's list, with its fate decided.
 *
 *   buffers ──▶ ┌──────┐
 *   links ────▶ │ list │ ──▶ assign ──▶ links, buffers
 *   source ───▶ └──────┘
 */
import { createStreams, nextBelow, nextFraction, type Streams } from '../../../engine/random';
import { NONE } from '../../../parts/network/topology';
import { assign, BUFFERED, createAssignment, type Rules, type Assignment } from './schemes';

export interface CubeSpec extends Rules {
  readonly nodes: number;
  /** The places in each node's list. */
  readonly rows: number;
  readonly randomTies: boolean;
}

export interface Totals {
  hops: number;
  blindHops: number;
  /** Packets that a node addresses to itself count as made and delivered at once. */
  made: number;
  delivered: number;
  /** Sums over the delivered packets. */
  latency: number;
  deliveredHops: number;
  deliveredBlindHops: number;
}

type PacketField = 'source' | 'destination' | 'born' | 'hops' | 'blindHops';

export interface Cube {
  cycle: number;
  readonly traffic: Streams;
  readonly ties: Streams;
  /** Columns by a packet's handle. */
  readonly packets: Record<PacketField, Int32Array> & { serial: Float64Array };
  /** A stack of the handles that are not in use. */
  readonly spare: Int32Array;
  inFlight: number;
  /** At `node * rows + row`: a packet, and its output or BUFFERED. */
  readonly list: Int32Array;
  readonly outcome: Int8Array;
  /** For each node: the rows in use, the seed of its ties, and a destination that the user has asked for. */
  readonly count: Uint8Array;
  readonly luck: Int32Array;
  readonly requested: Int32Array;
  /** At `node * outputs + dimension`: the packet that is arriving, or NONE. */
  readonly links: Int32Array;
  readonly totals: Totals;
  /** The totals as the warm-up ended. */
  baseline: Totals;
}

export type PacketEvent = 'made' | 'hop' | 'blind' | 'delivered';
export type Reporter = (kind: PacketEvent, packet: number, node: number) => void;

const assignment = createAssignment();

export function createCube({ nodes, rows, outputs }: CubeSpec, seed: number): Cube {
  const column = (): Int32Array => new Int32Array(nodes * rows);
  const totals = { hops: 0, blindHops: 0, made: 0, delivered: 0, latency: 0, deliveredHops: 0, deliveredBlindHops: 0 };
  return {
    cycle: 0,
    traffic: createStreams(seed, 'deflection', nodes),
    ties: createStreams(seed, 'ties'),
    packets: {
      serial: new Float64Array(nodes * rows),
      source: column(),
      destination: column(),
      born: column(),
      hops: column(),
      blindHops: column(),
    },
    spare: column().map((_, handle) => handle),
    inFlight: 0,
    list: column(),
    outcome: new Int8Array(nodes * rows),
    count: new Uint8Array(nodes),
    luck: new Int32Array(nodes),
    requested: new Int32Array(nodes).fill(NONE),
    links: new Int32Array(nodes * outputs).fill(NONE),
    totals,
    baseline: { ...totals },
  };
}

export function isBlind(node: number, destination: number, output: number): boolean {
  return output !== BUFFERED && ((node ^ destination) & (1 << output)) === 0;
}

/** Sends a node's packets on their links. Those in its buffers close up at the front of its list. */
function transmit({ rows, outputs }: CubeSpec, cube: Cube, node: number, report?: Reporter): void {
  const { list, outcome, packets, totals } = cube;
  const first = node * rows;
  let kept = 0;
  for (let at = first; at < first + cube.count[node]; at++) {
    const packet = list[at];
    const output = outcome[at];
    if (output === BUFFERED) {
      list[first + kept++] = packet;
      continue;
    }
    const neighbour = node ^ (1 << output);
    const blind = isBlind(node, packets.destination[packet], output) ? 1 : 0;
    cube.links[neighbour * outputs + output] = packet;
    packets.hops[packet]++;
    packets.blindHops[packet] += blind;
    totals.hops++;
    totals.blindHops += blind;
    report?.(blind ? 'blind' : 'hop', packet, neighbour);
  }
  cube.count[node] = kept;
}

function deliver(cube: Cube, packet: number, node: number, report?: Reporter): void {
  cube.totals.delivered++;
  cube.totals.latency += cube.cycle - cube.packets.born[packet];
  cube.totals.deliveredHops += cube.packets.hops[packet];
  cube.totals.deliveredBlindHops += cube.packets.blindHops[packet];
  cube.spare[--cube.inFlight] = packet;
  report?.('delivered', packet, node);
}

function drawDestination({ nodes }: CubeSpec, cube: Cube, node: number): number {
  for (;;) {
    const destination = nextBelow(cube.traffic, node, nodes);
    if (destination !== node) return destination;
    cube.totals.made++;
    cube.totals.delivered++;
  }
}

function makePacket(cube: Cube, node: number, destination: number, report?: Reporter): number {
  const { packets } = cube;
  const packet = cube.spare[cube.inFlight++];
  packets.serial[packet] = cube.totals.made++;
  packets.source[packet] = node;
  packets.destination[packet] = destination;
  packets.born[packet] = cube.cycle;
  packets.hops[packet] = packets.blindHops[packet] = 0;
  report?.('made', packet, node);
  return packet;
}

/** Lists the arrivals after the buffered packets, and then new ones, until those two together could fill the links. */
function gather(spec: CubeSpec, cube: Cube, node: number, load: number, report?: Reporter): void {
  const { list, links, requested } = cube;
  let at = node * spec.rows + cube.count[node];
  let vacancies = spec.outputs;
  for (let link = node * spec.outputs; link < (node + 1) * spec.outputs; link++) {
    const packet = links[link];
    if (packet === NONE) continue;
    links[link] = NONE;
    if (cube.packets.destination[packet] === node) deliver(cube, packet, node, report);
    else {
      list[at++] = packet;
      vacancies--;
    }
  }
  for (; vacancies > 0; vacancies--) {
    if (requested[node] !== NONE) list[at++] = makePacket(cube, node, requested[node], report);
    else if (load === 1 || nextFraction(cube.traffic, node) < load)
      list[at++] = makePacket(cube, node, drawDestination(spec, cube, node), report);
    requested[node] = NONE;
  }
  cube.count[node] = at - node * spec.rows;
}

export function loadAssignment({ rows }: CubeSpec, cube: Cube, node: number, into: Assignment): void {
  into.rows = cube.count[node];
  into.luck = cube.luck[node];
  for (let row = 0; row < into.rows; row++)
    into.useful[row] = node ^ cube.packets.destination[cube.list[node * rows + row]];
}

/** Every node makes its list and decides. */
export function beginCycle(spec: CubeSpec, cube: Cube, load: number, report?: Reporter): void {
  for (let node = 0; node < spec.nodes; node++) {
    gather(spec, cube, node, load, report);
    if (spec.randomTies) cube.luck[node] = 2 * nextBelow(cube.ties, 0, 1 << 30) + 1;
    loadAssignment(spec, cube, node, assignment);
    assign(spec, assignment);
    for (let row = 0; row < assignment.rows; row++) cube.outcome[node * spec.rows + row] = assignment.outcome[row];
  }
}

export function endCycle(spec: CubeSpec, cube: Cube, report?: Reporter): void {
  for (let node = 0; node < spec.nodes; node++) transmit(spec, cube, node, report);
  cube.cycle++;
}

/** Visits every packet, with its node and its place in `list`. */
export function forEachPacket(
  { nodes, rows }: CubeSpec,
  cube: Cube,
  visit: (packet: number, node: number, at: number) => void,
): void {
  for (let node = 0; node < nodes; node++) {
    for (let at = node * rows; at < node * rows + cube.count[node]; at++) visit(cube.list[at], node, at);
  }
}
