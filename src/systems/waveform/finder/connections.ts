// From the ends of the nets to links between named blocks.
import { sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import { endsNamedBy, portName, type Block } from './block-names';
import { endsOf, pairEnds, type End, type Pair } from './ends';
import { bitsOf } from './fingerprints';
import type { Levels } from './levels';
import type { LinkData } from './link-data';
import type { Module } from './modules';
import { wireKey, type Net } from './nets';
import { isNamed, isResponse, isTiedHigh, type NamedPort } from './ports';
import type { Survey } from './survey';
import { sideOfModule } from './words';

/** Among the thousands of handshakes of a large design, some agree for so long by chance. */
const MOST_CHANCE_TOGGLES = 32;

export interface Connection {
  readonly from: Block;
  readonly to: Block;
  /** The port whose signals stand for it. */
  readonly port: NamedPort;
  readonly ends: readonly End[];
  readonly nets: readonly Net[];
  /** Whether nothing told which way it goes. */
  readonly isGuess?: boolean;
}

function offerKey({ block, net }: End): string {
  return `${block.path} ${net.offers}`;
}

/**
 * Where a block's own ports are in the dump, a handshake deep in it is no end: its valid is a copy with another ready,
 * or its history is another block's by chance.
 */
function withoutInnerEnds({ fingerprints }: Survey, ends: readonly End[]): End[] {
  const own = ends.filter(({ block, port }) => port.module === block);
  const offered = new Set(own.map(offerKey));
  const withPins = new Set(own.filter(({ port }) => port.isPin).map(({ block }) => block));
  const leavesBlock = ({ isExposed, net, block, port }: End): boolean =>
    isExposed &&
    (net.ports.some(({ module }) => module === block) ||
      fingerprints.toggles(bitsOf(port.valid)) > MOST_CHANCE_TOGGLES);
  const isInner = (end: End): boolean => offered.has(offerKey(end)) || (withPins.has(end.block) && !leavesBlock(end));
  return ends.filter((end) => end.port.module === end.block || !isInner(end));
}

/** A block that a link both enters and leaves, as it does a stage of no registers, is only a wire of that link. */
function withoutWires(alone: readonly End[], pairs: readonly Pair[]): End[] {
  const linked = new Set(pairs.flat().map(({ net }) => net));
  const wires = groupsOf(alone, offerKey).filter(
    (own) => linked.has(own[0].net) && new Set(own.map(({ port }) => Math.sign(port.direction))).size > 1,
  );
  const dropped = new Set(wires.flat());
  return alone.filter((end) => !dropped.has(end));
}

export class Connector {
  private readonly endsOfNet: Map<Net, End[]>;

  constructor(
    private readonly survey: Survey,
    private readonly levels: Levels,
    private readonly data: LinkData,
    private readonly nets: readonly Net[],
  ) {
    const ends = withoutInnerEnds(
      survey,
      nets.flatMap((net) => endsOf(net, levels)),
    );
    const kept = groupsOf(ends, ({ net }) => net).filter((own) => this.mayBeLink(own));
    this.endsOfNet = new Map(kept.map((own) => [own[0].net, own]));
  }

  /** Those whose data `connect` reads. */
  portsToLoad(): NamedPort[] {
    const ofEnds = [...this.endsOfNet.values()].flatMap((ends) =>
      ends.length > 2
        ? ends.map((end) => this.portOf([end]))
        : [this.portOf(ends), ...(this.mayPart(ends) ? ends.map((end) => this.portOf([end])) : [])],
    );
    return [...ofEnds, ...this.benchWires()];
  }

  connect(): Connection[] {
    const ends = [...this.endsOfNet.values()].flat();
    const pairs = pairEnds(ends, ({ port }, withDestination) =>
      isNamed(port) ? this.data.summaryOf(port, withDestination) : undefined,
    );
    const linked = new Set(pairs.flat());
    const paired = this.oriented(pairs);
    const alone = ends.filter(
      (end) => !linked.has(end) && end.isExposed && end.net.offers && !isTiedHigh(this.survey, end.port),
    );
    const taken = new Set(pairs.flat().flatMap((end) => [this.claimOf(end), offerKey(end)]));
    const lone = withoutWires(alone, pairs)
      .filter((end) => !taken.has(this.claimOf(end)))
      .map((end) => this.loneLink(end));
    const histories = new Set([...paired, ...lone].map(({ nets }) => nets[0].offers));
    const loose = this.nets
      .filter((net) => !histories.has(net.offers))
      .flatMap((net) => this.benchWires([net]).map((port) => this.endless(port, [net], [])));
    // Ends with no names of their own borrow another's port, which can stand for only one link.
    return groupsOf([...paired, ...lone, ...loose], ({ port }) => port).map(([first]) => first);
  }

  private mayBeLink(ends: readonly End[]): boolean {
    if (!ends[0].net.offers) return ends.length === 2;
    return ends.some(({ block, isExposed }) => isExposed || block !== ends[0].block);
  }

  /** Whether two ends of a net may belong to different links. */
  private mayPart([a, b]: readonly End[]): boolean {
    return (
      b !== undefined &&
      (a.block === b.block || a.port.direction * b.port.direction > 0 || a.port.channel !== b.port.channel)
    );
  }

  /** An end with no partner is no link if it is a copy of one: a wrong pairing in a block, or a watcher's wires. */
  private claimOf(end: End): string {
    const { port, net } = end;
    if (!port.isPin) return offerKey(end);
    return `${wireKey(port.valid)} ${Math.sign(port.direction)} ${net.named[0].lane.valid.vc?.equals}`;
  }

  /** The sender's if it has all the fields. Other ports stand in only where no link in lockstep could own them. */
  private portOf(ends: readonly End[]): NamedPort {
    const { net } = ends[0];
    const own = ends.toSorted((a, b) => b.port.direction - a.port.direction).map(({ port }) => port);
    const best = this.data.fullest(own);
    const isOnlyLink = ends.length === this.endsOfNet.get(net)?.length;
    if (best && (!isOnlyLink || this.data.payloadOf(best).data.length > 0)) return best;
    const aliases = net.named.filter(
      ({ valid }) => isOnlyLink || own.some((port) => wireKey(port.valid) === wireKey(valid)),
    );
    return this.data.fullest([...own, ...aliases]) ?? net.named[0];
  }

  /** Handshakes with data that only the test bench's own scope shows, such as interfaces that have no copies. */
  private benchWires(nets = this.nets): NamedPort[] {
    return nets.flatMap((net) => {
      const isLoose = net.offers && !this.endsOfNet.has(net) && this.levels.isBench(net.named[0].module);
      const port = isLoose && this.data.fullest(net.named);
      return port && this.data.payloadOf(port).data.length > 0 ? [port] : [];
    });
  }

  private endless(port: NamedPort, nets: readonly Net[], ends: readonly End[]): Connection {
    const blocks = endsNamedBy(port);
    const [from, to] = isResponse(port.channel) ? blocks.reverse() : blocks;
    return { from, to, port, nets, ends };
  }

  /** Its other end is the logic of the module around it, or the test bench's. */
  private loneLink(end: End): Connection {
    const { net, block } = end;
    const port = this.portOf([end]);
    const direction = end.port.direction || this.wayOf(end);
    if (end.port.direction === 0 && this.isFlat(block)) return this.endless(port, [net], [end]);
    const outer = block.parent;
    const isGlue =
      outer && !this.levels.isBench(outer) && !net.ports.some((each) => each.module === outer && each.isPin);
    const other = isGlue ? outer : { near: block, port: portName(isNamed(end.port) ? end.port : port) };
    const sends = direction === 0 ? isResponse(port.channel) : direction > 0;
    const [from, to] = sends ? [block, other] : [other, block];
    return { from, to, port, nets: [net], ends: [end], isGuess: direction === 0 };
  }

  private isFlat(block: Module): boolean {
    return block.depth <= 1 && this.nets.every(({ ports }) => ports[0].module === block);
  }

  /** For a port whose name has no direction: by its block's name, or by the test bench's name for its wire. */
  private wayOf({ block, port, net }: End): number {
    const byBlock = sideOfModule(block.name) * (isResponse(port.channel) ? -1 : 1);
    const isOnlyEnd = this.endsOfNet.get(net)?.length === 1;
    return byBlock || (isOnlyEnd ? (net.named.find((each) => each.direction !== 0)?.direction ?? 0) : 0);
  }

  private oriented(pairs: readonly Pair[]): Connection[] {
    const links = pairs.map((pair) => {
      const sender = pair.toSorted((a, b) => b.port.direction - a.port.direction)[0];
      return { pair, port: this.portOf(pair[0].net === pair[1].net ? pair : [sender]) };
    });
    const sides = links.flatMap(({ pair, port }) => pair.map(({ block }) => ({ block, port })));
    const portsAt = new Map(
      groupsOf(sides, ({ block }) => block).map((own) => [own[0].block, own.map(({ port }) => port)]),
    );
    return links.map(({ pair: [a, b], port }) => {
      const forwards = ({ block }: End): number =>
        sumOf(portsAt.get(block)?.slice(0, 16) ?? [], (other) => this.data.lag(port, other));
      const lead = a.port.direction - b.port.direction || this.wayOf(a) - this.wayOf(b) || forwards(a) - forwards(b);
      const isFirst = lead === 0 ? a.block.index < b.block.index !== isResponse(port.channel) : lead > 0;
      const [from, to] = isFirst ? [a, b] : [b, a];
      return { from: from.block, to: to.block, port, ends: [from, to], nets: [a.net, b.net], isGuess: lead === 0 };
    });
  }
}
