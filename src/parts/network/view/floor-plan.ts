import { extent, max } from 'd3';
import { memoize } from '../../../lib/memo';
import {
  between,
  boxAround,
  boxAt,
  cornersOfBox,
  contains,
  curveBetween,
  distance,
  pathThrough,
  poseAlong,
  shifted,
  withRoundCorners,
  type Box,
  type Path,
  type Point,
  type Pose,
} from '../../../ui/kit/geometry';
import { channelWidthsOf, widthOf } from '../link-widths';
import type { FlyingFlit, NetworkScene } from '../readings/frame';
import { Names, type Thing } from '../readings/names';
import { planeOf } from '../topologies/planes';
import { NONE, portsOf, type Topology } from '../topology';
import { dieNumbersOf, diesOf } from '../topology-indexes';
import { layoutOf } from './layouts/choose';
import { BUFFER_LENGTH, TERMINAL_RADIUS, TERMINAL_REACH, type Layout, type PortPlace } from './layouts/layout';

const BUFFER_PADDING = 3;
const CORNER_RADIUS = 12;
const BOUNDARY_CORNER_RADIUS = 46;

/** Its ends bend within the room that lies ahead, so that long slanting links stay apart. */
function easedBetween(from: Pose, to: Pose): Point[] {
  const ahead = (to.x - from.x) * from.dx + (to.y - from.y) * from.dy;
  return curveBetween(from, to, Math.max(0.04, Math.min(0.33, (0.3 * ahead) / distance(from, to))));
}

/** Where every wire, buffer slot and flit of a network is drawn. Each place is worked out when it is first needed. */
export class FloorPlan {
  readonly topology: Topology;
  readonly layout: Layout;
  readonly names: Names;
  readonly bounds: Box;
  readonly bufferWidth: number;
  readonly laneWidth: number;
  readonly slotLength: number;
  /** Whether the routers' names are a user's, which are worth finding room for. */
  readonly hasGivenNames: boolean;
  /** The bits of the narrowest and the widest link between routers. */
  readonly leastBits: number;
  readonly mostBits: number;
  readonly hasMixedWidths: boolean;
  readonly placeOf: (port: number) => PortPlace;
  /** The link from an output port, as far as the back of the buffer that it feeds. */
  readonly wire = memoize((port: number) => pathThrough(this.wirePoints(port)));
  private readonly largestHalf: number;
  private readonly namesOfDie = memoize((die: Topology) => new Names(die, 1));
  private readonly crossings = memoize((key: number) => {
    const [inPort, outPort] = [Math.floor(key / this.topology.routerOf.length), key % this.topology.routerOf.length];
    return pathThrough(
      curveBetween(this.placeOf(inPort).inlet, this.placeOf(outPort).outlet, inPort === outPort ? 1.2 : 0.42),
    );
  });

  /** @param aspect The stage's width over its height. */
  constructor(
    readonly scene: NetworkScene,
    aspect?: number,
  ) {
    const { topology, design } = scene;
    this.topology = topology;
    this.layout = layoutOf(topology, aspect);
    this.names = new Names(topology, design.vcs);
    this.placeOf = memoize((port: number) => this.layout.placeOf(port));
    this.bufferWidth = design.vcs === 1 ? 19 : 26;
    this.laneWidth = (this.bufferWidth - BUFFER_PADDING) / design.vcs;
    this.slotLength = (BUFFER_LENGTH - BUFFER_PADDING) / design.bufferDepth;
    const parts = [topology, ...diesOf(planeOf(topology)).map((die) => die.topology)];
    this.hasGivenNames = parts.some(({ shape }) => shape.kind === 'graph');
    [this.leastBits = 0, this.mostBits = 0] = extent(channelWidthsOf(topology, design));
    this.hasMixedWidths = this.leastBits < this.mostBits;
    const halves = this.layout.centres.map((_, router) => this.layout.outlineOf(router));
    this.largestHalf = max(halves, ({ x, y }) => Math.max(x, y)) ?? 0;
    this.bounds = this.measure();
  }

  /** On a die, whose plate says the rest, a router has the name that it has in its part. */
  routerLabel(id: number): string {
    const plane = planeOf(this.topology);
    const router = id % plane.routers;
    if (diesOf(plane).length === 0) return this.names.routerLabel(router);
    const die = diesOf(plane)[dieNumbersOf(plane)[router]];
    return this.namesOfDie(die.topology).routerLabel(router - die.firstRouter);
  }

  /** Empty if it would only repeat its router's name. */
  terminalLabel(terminal: number): string {
    const label = this.names.terminalLabel(terminal);
    const repeats = label === this.names.routerLabel(this.topology.exitRouter[terminal]);
    return repeats && !/^\d+$/.test(label) ? '' : label;
  }

  /** These four describe the link from an output port. */
  bitsOf(port: number): number {
    return widthOf(this.topology, this.scene.design, port);
  }

  isNarrow(port: number): boolean {
    return this.scene.flitCycles[port] > 1;
  }

  isBoundary(port: number): boolean {
    return this.topology.routerOf[port] !== NONE && (this.layout.isBoundary?.(port) ?? false);
  }

  isOneWay(port: number): boolean {
    const { upstream, downstream, firstTerminalPort } = this.topology;
    return upstream[port] !== downstream[port] && Math.max(port, downstream[port]) < firstTerminalPort;
  }

  /** The middle of an input port's buffers. */
  buffer(port: number): Pose {
    return shifted(this.placeOf(port).inlet, -BUFFER_LENGTH / 2 - 1);
  }

  /** Slot 0 is the front. Fractions lie between slots. */
  slot(inVc: number, slot: number): Pose {
    const ahead = -1 - BUFFER_PADDING / 2 - (slot + 0.5) * this.slotLength;
    return shifted(this.placeOf(inVc >> this.scene.vcBits).inlet, ahead, this.laneOffset(inVc));
  }

  /** The way through a router. */
  crossing(inPort: number, outPort: number): Path {
    return this.crossings(inPort * this.topology.routerOf.length + outPort);
  }

  /** A terminal is drawn in two places where its flits enter and leave the network in two. */
  terminal(terminal: number): { source: Point; sink: Point } {
    const port = this.topology.firstTerminalPort + terminal;
    const source = shifted(this.placeOf(this.topology.downstream[port]).inlet, -TERMINAL_REACH);
    const sink = shifted(this.placeOf(this.topology.upstream[port]).outlet, TERMINAL_REACH);
    const middle = between(source, sink, 0.5);
    return distance(source, sink) > 2 * TERMINAL_RADIUS ? { source, sink } : { source: middle, sink: middle };
  }

  /** Where a flit is at `time`, on its way to the place behind the `queued` flits of its next buffer. */
  flight({ from, to, arrival }: FlyingFlit, time: number, queued: number): Pose {
    const { vcBits, design } = this.scene;
    const outPort = this.topology.upstream[to >> vcBits];
    const latency = this.scene.inboundLatency[to >> vcBits];
    const onLink = time - (arrival - latency);
    if (onLink < 0 && from !== NONE) {
      const crossing = this.crossing(from >> vcBits, outPort);
      return poseAlong(crossing, crossing.length * Math.max(0, 1 + onLink / Math.max(1, design.crossbarDelay)));
    }
    const wire = this.wire(outPort);
    const emptySlots =
      this.topology.routerOf[to >> vcBits] === NONE ? 0 : Math.max(0.5, design.bufferDepth - queued - 0.5);
    const travelled = (Math.max(0, onLink) / latency) * (wire.length + emptySlots * this.slotLength);
    if (travelled > wire.length)
      return this.slot(to, design.bufferDepth - 0.5 - (travelled - wire.length) / this.slotLength);
    return shifted(poseAlong(wire, travelled), 0, emptySlots > 0 ? (this.laneOffset(to) * travelled) / wire.length : 0);
  }

  /** The router at which a thing that stands still is found. */
  routerOf({ kind, index }: Thing): number {
    const { routerOf, downstream, exitRouter } = this.topology;
    if (kind === 'router') return index;
    if (kind === 'terminal') return exitRouter[index];
    return routerOf[routerOf[index] === NONE ? downstream[index] : index];
  }

  routersIn(box: Box): number[] {
    const { centres } = this.layout;
    const margin = this.largestHalf + TERMINAL_REACH + TERMINAL_RADIUS;
    const routers: number[] = [];
    for (let router = 0; router < centres.length; router++)
      if (contains(box, centres[router], margin)) routers.push(router);
    return routers;
  }

  /** The output ports of every link into or out of these routers. */
  linksAt(routers: readonly number[]): number[] {
    const { upstream, downstream } = this.topology;
    const ports = routers.flatMap((router) => portsOf(this.topology, router));
    return [
      ...new Set([...ports.filter((port) => downstream[port] !== NONE), ...ports.map((port) => upstream[port])]),
    ].filter((port) => port !== NONE);
  }

  terminalsAt(routers: readonly number[]): number[] {
    const { firstTerminalPort, downstream } = this.topology;
    const ends = this.linksAt(routers).map((port) => Math.max(port, downstream[port]) - firstTerminalPort);
    return [...new Set(ends)].filter((terminal) => terminal >= 0);
  }

  private laneOffset(inVc: number): number {
    const { vcBits, design } = this.scene;
    return ((inVc & ((1 << vcBits) - 1)) - (design.vcs - 1) / 2) * this.laneWidth;
  }

  private wirePoints(port: number): Point[] {
    const { routerOf, downstream } = this.topology;
    const far = downstream[port];
    if (routerOf[far] === NONE) return [this.placeOf(port).outlet, shifted(this.placeOf(port).outlet, TERMINAL_REACH)];
    const back = shifted(this.placeOf(far).inlet, -BUFFER_LENGTH - 1);
    if (routerOf[port] === NONE) return [shifted(this.placeOf(far).inlet, -TERMINAL_REACH), back];
    const { outlet } = this.placeOf(port);
    const detour = this.layout.detour?.(port);
    if (detour)
      return withRoundCorners(
        [outlet, ...detour, back],
        this.isBoundary(port) ? BOUNDARY_CORNER_RADIUS : CORNER_RADIUS,
      );
    // The link runs straight past the buffer that lies beside it, unless it is straight all the way.
    const hasBufferBeside = this.topology.upstream[port] === far;
    const direct = easedBetween(outlet, back);
    return direct.length === 2 || !hasBufferBeside
      ? direct
      : [outlet, ...easedBetween(shifted(outlet, BUFFER_LENGTH), back)];
  }

  private measure(): Box {
    const { centres, plates = [], spacing } = this.layout;
    const ofPlates = plates.flatMap(({ box }) => cornersOfBox(box, -TERMINAL_RADIUS));
    if (centres.length > 1024) return boxAround([...centres, ...ofPlates], spacing / 2);
    const routers = [...centres.keys()];
    const corners = centres.flatMap((centre, router) => {
      const half = this.layout.outlineOf(router);
      return cornersOfBox(boxAt(centre, half.x, half.y), -TERMINAL_RADIUS);
    });
    const wires =
      this.topology.routerOf.length > 20_000 ? [] : this.linksAt(routers).flatMap((port) => this.wire(port).points);
    return boxAround([...corners, ...wires, ...ofPlates], TERMINAL_RADIUS + 8);
  }
}
