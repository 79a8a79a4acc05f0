// Where each net meets the blocks, and which of those ends belong to one link.
import { greatest } from 'd3-array';
import { groupsOf } from '../../../lib/records';
import type { Levels } from './levels';
import { lineageOf, type Module } from './modules';
import { aliasKey, wireKey, type Net } from './nets';
import { isNamed, type Port } from './ports';
import { wordsOf } from './words';

const MOST_CHOICES = 32;
const WATCHERS = new Set(['mon', 'monitor', 'checker', 'chk', 'scoreboard', 'sva', 'assertions', 'cov', 'tracer']);

export interface End {
  readonly net: Net;
  readonly block: Module;
  readonly port: Port;
  /** Whether it is surely a port of the block, even if no other block has its other end. */
  readonly isExposed: boolean;
}

/** In no order. */
export type Pair = readonly [End, End];

const signOf = ({ direction }: Port): number => Math.sign(direction);

/** The first variable of each channel, with all its lanes. */
function oneForEachChannel(ports: readonly Port[]): Port[] {
  return groupsOf(ports, ({ channel }) => channel).flatMap((same) =>
    same.filter(({ valid }) => valid.variable === same[0].valid.variable),
  );
}

/** Of one block's ports on a net, outermost first: those by which the net enters or leaves it. */
function outermost(block: Module, ports: readonly Port[], hasWire: boolean): Port[] {
  const directed = ports.filter(({ direction }) => direction !== 0);
  const top = directed.filter(({ module }) => module.depth === directed[0].module.depth);
  const isInner = top[0]?.module !== block && new Set(directed.map(signOf)).size > 1;
  if (isInner && !(hasWire && ports[0].module === block)) return [];
  const own = ports.filter(({ module }) => module === ports[0].module);
  if (isInner || top.length === 0) return hasWire || ports[0].module === block ? oneForEachChannel(own) : [];
  return groupsOf(top, signOf).flatMap((sameWay) => {
    const pins = sameWay.filter(({ isPin }) => isPin);
    const distinct = groupsOf(pins, (pin) => isNamed(pin) && `${aliasKey(pin)} ${pin.channel}`).map(([pin]) => pin);
    return pins.length > 0 ? distinct : oneForEachChannel(sameWay);
  });
}

export function endsOf(net: Net, levels: Levels): End[] {
  const wires = net.ports.filter(({ module }) => !levels.blockOf(module));
  const around = new Set(wires.map(({ module }) => module));
  const ends = groupsOf(net.ports, ({ module }) => levels.blockOf(module)).flatMap((ports): End[] => {
    const block = levels.blockOf(ports[0].module);
    if (!block) return [];
    const hasWire = lineageOf(block).some((outer) => around.has(outer));
    const isAlone = (port: Port): boolean =>
      block.depth <= 1 && !levels.isBench(block) && isNamed(port) && port.direction === 0;
    return outermost(block, ports, hasWire).map((port) => {
      return { net, block, port, isExposed: hasWire || (port.module === block && (port.isPin || isAlone(port))) };
    });
  });
  // An open module is a block too, for the ports that its own logic serves.
  const served = new Set(ends.flatMap(({ block }) => lineageOf(block)));
  for (const port of wires.toReversed()) {
    if (!port.isPin || served.has(port.module) || levels.isBench(port.module)) continue;
    ends.push({ net, block: port.module, port, isExposed: true });
    for (const outer of lineageOf(port.module)) served.add(outer);
  }
  // Equal histories alone, with no name at any end, may be chance.
  if (!ends.some(({ port }) => isNamed(port))) return ends.filter(({ isExposed }) => isExposed);
  if (ends.length <= 2) return ends;
  const players = ends.filter(({ block }) => !wordsOf(block.name).some((word) => WATCHERS.has(word)));
  const directed = players.filter(({ port }) => port.direction !== 0);
  return new Set(directed.map(({ port }) => signOf(port))).size > 1 ? directed : players;
}

function mayJoin(a: End, b: End): boolean {
  const channels = [a, b].flatMap(({ port }) => port.channel ?? []);
  return a.block !== b.block && channels[0] === channels.at(-1);
}

/** Blocks in one parent are nearest, and then those with the same numbers in their names. */
function nearness(a: Module, b: Module): number {
  const outer = new Set(lineageOf(a));
  const numbersOf = ({ path }: Module): string => path.replace(/\D+/g, ' ');
  return 2 * lineageOf(b).filter((each) => outer.has(each)).length + Number(numbersOf(a) === numbersOf(b));
}

/** It follows a handshake through each block that merely passes it on, so that such blocks form a chain. */
function pairAlike(ends: readonly End[]): Pair[] {
  if (ends.length === 2 && ends[0].port.direction * ends[1].port.direction <= 0)
    return mayJoin(ends[0], ends[1]) ? [[ends[0], ends[1]]] : [];
  const hasSender = ends.some(({ port }) => port.direction > 0);
  const isSender = ({ port }: End, at: number): boolean =>
    port.direction > 0 || (!hasSender && port.direction === 0 && at % 2 === 0);
  const senders = ends.filter(isSender);
  const receivers = new Set(ends.filter((end, at) => !isSender(end, at)));
  const waiting = new Map(groupsOf(senders, ({ block }) => block).map((own) => [own[0].block, own]));
  const fed = new Set(Array.from(receivers, ({ block }) => block));
  const pairs: Pair[] = [];
  for (const first of senders.toSorted((a, b) => Number(fed.has(a.block)) - Number(fed.has(b.block))))
    for (let sender = waiting.get(first.block)?.shift(); sender;) {
      const [from, choices] = [sender, [] as End[]];
      for (const end of receivers) if (mayJoin(from, end) && choices.push(end) === MOST_CHOICES) break;
      const passesOn = ({ block }: End): number => (block !== first.block && waiting.get(block)?.length ? 1.5 : 0);
      const receiver = greatest(choices, (end) => nearness(from.block, end.block) + passesOn(end));
      if (!receiver) break;
      pairs.push([from, receiver]);
      receivers.delete(receiver);
      sender = waiting.get(receiver.block)?.shift();
    }
  return pairs;
}

/** Links in lockstep are told apart by their wires' aliases, then by their data, and last by where their ends are. */
export function pairEnds(
  ends: readonly End[],
  dataOf: (end: End, withDestination: boolean) => string | undefined,
): Pair[] {
  const pairs: Pair[] = [];
  const paired = new Set<End>();
  const round = (among: readonly End[], keyOf: (end: End) => unknown, pair = pairAlike): void => {
    const free = among.filter((end) => !paired.has(end));
    for (const alike of groupsOf(free, (end) => keyOf(end) ?? end))
      for (const both of alike.length > 1 ? pair(alike) : []) {
        pairs.push(both);
        for (const end of both) paired.add(end);
      }
  };
  const netOf = ({ net }: End): Net => net;
  for (const own of groupsOf(ends, netOf)) {
    if (own.length > 2) round(own, ({ port }) => wireKey(port.valid));
    for (const withDestination of own.length > 2 ? [true, false] : [])
      round(own, (end) => dataOf(end, withDestination));
    round(own, netOf);
    // Both may be named from one side, as when a test bench's driver has the names of the port that it drives.
    const aliases = own.flatMap(({ port }) => (isNamed(port) ? aliasKey(port) : []));
    if (own.length === 2 && own[0].net.offers && mayJoin(own[0], own[1]) && aliases[1] && aliases[0] === aliases[1])
      round(own, netOf, () => [[own[0], own[1]]]);
  }
  // The answer may be changed on its way back, as when a test bench drops credits.
  const pins = ends.filter(({ net, port, isExposed }) => net.offers && port.isPin && isExposed);
  const ifOpposite = (alike: readonly End[]): Pair[] =>
    alike.length === 2 && signOf(alike[0].port) !== signOf(alike[1].port) ? pairAlike(alike) : [];
  round(pins, ({ net }) => net.offers, ifOpposite);
  return pairs;
}
