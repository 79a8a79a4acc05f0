// The network under test and, if one is asked for, its rival.
import type { EventLog } from '../../../engine/contract';
import { plural, say, type Sentence } from '../../../engine/sentence';
import { countBits } from '../../../lib/bits';
import { nodeMention, packetMention } from '../../../parts/nowatzyk/hops';
import {
  beginCycle,
  createCube,
  endCycle,
  forEachPacket,
  type Cube,
  type CubeSpec,
  type PacketEvent,
  type Reporter,
} from './cube';
import { buffersOf, listLength, schemesOf, ticksPerCycle, type DeflectionParams } from './params';
import { BUFFERED } from './schemes';

export interface Design {
  readonly params: DeflectionParams;
  readonly specs: readonly CubeSpec[];
  readonly ticksPerCycle: number;
}

export interface Bench {
  ticks: number;
  readonly live: { load: number };
  readonly cubes: Cube[];
}

export function designOf(params: DeflectionParams): Design {
  const { dimensions, randomTies } = params;
  const shared = { nodes: 1 << dimensions, outputs: dimensions, rows: listLength(params), randomTies };
  const specs = schemesOf(params).map((scheme) => ({ ...shared, scheme, buffers: buffersOf(params, scheme) }));
  return { params, specs, ticksPerCycle: ticksPerCycle(params) };
}

export function createBench({ params, specs }: Design, seed: number): Bench {
  const cubes = specs.map((spec) => createCube(spec, seed));
  cubes.forEach((cube, i) => beginCycle(specs[i], cube, params.load));
  return { ticks: 0, live: { load: params.load }, cubes };
}

function reporter({ packets }: Cube, log: EventLog, time: number): Reporter {
  return (kind, packet, node) => {
    const [serial, destination, hops] = [packets.serial[packet], packets.destination[packet], packets.hops[packet]];
    const mention = packetMention(serial);
    if (log.subject !== undefined && log.subject !== mention.thing) return;
    log.record(() => {
      const place = nodeMention(node);
      const texts: Record<PacketEvent, Sentence> = {
        made: say`${mention} starts at ${place}, for ${nodeMention(destination)}.`,
        hop: say`${mention} reaches ${place}.`,
        blind: say`${mention} was sent blind to ${place}, and has ${plural(countBits(node ^ destination), 'hop')} to go.`,
        delivered: say`${mention} is delivered at ${place} after ${plural(hops, 'hop')}.`,
      };
      const since = kind === 'hop' || kind === 'blind' ? time - 1 : undefined;
      return { time, since, kind, subject: mention.thing, place, text: texts[kind] };
    });
  };
}

export function tick({ params, specs, ticksPerCycle }: Design, bench: Bench, log?: EventLog): void {
  if (++bench.ticks % ticksPerCycle !== 0) return;
  bench.cubes.forEach((cube, i) => {
    const report = log && i === 0 ? reporter(cube, log, bench.ticks) : undefined;
    endCycle(specs[i], cube, report);
    beginCycle(specs[i], cube, bench.live.load, report);
    if (cube.cycle === params.warmUp) cube.baseline = { ...cube.totals };
  });
}

export function audit({ specs }: Design, { cubes }: Bench): string[] {
  return cubes.flatMap((cube, i) => {
    const { packets, totals, outcome } = cube;
    const [problems, seen, links] = [new Set<string>(), new Set<number>(), new Set<string>()];
    const buffered = new Uint8Array(specs[i].nodes);
    forEachPacket(specs[i], cube, (packet, node, at) => {
      const progress =
        countBits(packets.source[packet] ^ packets.destination[packet]) - countBits(node ^ packets.destination[packet]);
      if (seen.has(packet)) problems.add('A packet is in two places.');
      if (packets.hops[packet] !== progress + 2 * packets.blindHops[packet])
        problems.add('A packet’s hops do not add up.');
      if (outcome[at] !== BUFFERED && links.has(`${node} ${outcome[at]}`))
        problems.add(`Node ${node} sends two packets on one link.`);
      if (outcome[at] === BUFFERED && ++buffered[node] > specs[i].buffers)
        problems.add(`Node ${node} overfills its buffers.`);
      seen.add(packet);
      links.add(`${node} ${outcome[at]}`);
    });
    const { made, delivered } = totals;
    if (seen.size !== made - delivered)
      problems.add(`${made} packets were made and ${delivered} delivered, but ${seen.size} are in the network.`);
    return [...problems];
  });
}
