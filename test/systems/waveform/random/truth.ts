// What truly happened in a design, from its monitors' lines alone. Times are in ns.
import { BREACHES, PERIODS, type Link, type Plan } from './plan';

/** A monitor's line: a word, a time, a link and more numbers. */
type Line = { word: string; time: number; link: number; rest: number[] };

export type Truth = ReturnType<typeof truthOf>;

function linesOf(log: string) {
  const lines = [...log.matchAll(/^([a-z-]+) (\d+) (\d+)(.*)/gm)].map(([, word, time, link, rest]): Line => ({
    word,
    time: +time,
    link: +link,
    rest: rest.split(' ').slice(1).map(Number),
  }));
  // A head may turn and cross the next link at one edge.
  return lines.sort((a, b) => a.time - b.time || +(b.word === 'turn') - +(a.word === 'turn'));
}

/** Follows each packet by the turns that the routers say they made. */
function packetsOf({ links, times }: Plan, lines: Line[]) {
  type Packet = { first: Link; start: number; end?: number; isLost: boolean };
  const packets: Packet[] = [];
  const queues = () => links.map((): Packet[] => []);
  let [coming, arrived, reset] = [queues(), queues(), times.reset ?? Infinity];
  for (const { word, time, link, rest } of lines) {
    if (time > reset) {
      for (const packet of packets) packet.isLost = packet.end === undefined;
      [coming, arrived, reset] = [queues(), queues(), Infinity];
    }
    if (word === 'turn') coming[rest[0]].push(arrived[link].shift()!);
    if (word !== 'transfer') continue;
    const [isHead, isTail] = rest;
    const isBorn = isHead && links[link].from.kind === 'endpoint';
    if (isBorn) packets.push({ first: links[link], start: time, isLost: false });
    if (isHead) arrived[link].push(isBorn ? packets.at(-1)! : coming[link].shift()!);
    if (isTail && links[link].to.kind === 'endpoint') arrived[link].shift()!.end = time;
  }
  return packets;
}

/** When the first set of links that wait only for each other made its last move. */
function firstKnot(waits: Map<number, number[]>, moved: Map<number, number>) {
  const frozenAt = (start: number) => {
    const reached = new Set([start]);
    for (const link of reached) for (const next of waits.get(link) ?? []) reached.add(next);
    return Math.max(...[...reached].map((link) => moved.get(link)!));
  };
  return Math.min(...[...waits.keys()].map(frozenAt));
}

/**
 * The hang that the design ends in, long after the dump. It `exists` from the time its cause took effect, and it
 * `shows` from the time something waited on it for good. Either is Infinity if that never came.
 */
function hangOf({ traits: { trouble }, faulty, times }: Plan, lines: Line[]) {
  const timesOf = (word: string) => new Map(lines.filter((l) => l.word === word).map((l) => [l.link, l.time]));
  const [moved, blocked, gaveUp] = ['moved', 'blocked', 'gave-up'].map(timesOf);
  const waits = new Map<number, number[]>();
  for (const { word, link, rest } of lines)
    if (word === 'waits') waits.set(link, [...(waits.get(link) ?? []), ...rest]);
  const blockedAt = ({ index }: Link) => Math.max(blocked.get(index) ?? Infinity, moved.get(index)!, times.fault);
  const stuck = (causes: string[], exists: number, shows: number) => ({ verdict: 'stuck', causes, exists, shows });

  function cause() {
    if (trouble === 'stopped-sink' || trouble === 'lost-credits')
      return stuck([`${faulty!.index} receiver`], times.fault, blockedAt(faulty!));
    if (trouble === 'unfinished') {
      const since = gaveUp.get(faulty!.index) ?? Infinity;
      return stuck([`${faulty!.index} sender`], since, Math.max(since, moved.get(faulty!.index)!));
    }
    if (trouble === 'stopped-router') {
      const { inputs, outputs } = faulty!.to;
      const ends = [
        ...inputs.map(({ index }) => `${index} receiver`),
        ...outputs.map(({ index }) => `${index} sender`),
      ];
      return stuck(ends, times.fault, Math.min(...inputs.map(blockedAt)));
    }
    if (waits.size > 0 && trouble !== 'routing' && trouble !== 'replies') throw new Error('A safe design has locked.');
    const closed = firstKnot(waits, moved);
    return { verdict: 'deadlocked', causes: [], exists: closed, shows: closed };
  }
  return { ...cause(), waits, moved };
}

/** As of the dump's `end`. Transfers, packets and breaches count only where the dump was on. */
export function truthOf(plan: Plan, log: string, end: number) {
  const { dumpStart, gap = [Infinity, Infinity], sendEnd } = plan.times;
  const isDumped = (time: number) => time > dumpStart && time <= end && (time < gap[0] || time > gap[1]);
  const all = linesOf(log);
  const lines = all.filter(({ time }) => isDumped(time));
  const transfers = lines.filter(({ word }) => word === 'transfer');

  const packets = packetsOf(plan, all).filter(({ start }) => start <= end);
  const delivered = packets.filter((packet) => isDumped(packet.end ?? Infinity));
  const timed = delivered.filter((packet) => isDumped(packet.start) && packet.start < gap[0] === packet.end! < gap[0]);
  const cycles = timed.map((packet) => (packet.end! - packet.start) / PERIODS[packet.first.from.clock]);
  const isEmpty = packets.every((packet) => packet.isLost || packet.end! <= end);

  const start = plan.times.gap?.[1] ?? dumpStart;
  const flitsBeforeStart = (side: 'from' | 'to') =>
    all.filter((l) => l.word === 'transfer' && l.time < start && plan.links[l.link][side].kind === 'endpoint').length;

  const breaches = new Map<string, number>();
  for (const { word, link, time } of lines.toReversed())
    if ((BREACHES as readonly string[]).includes(word)) breaches.set(`${link} ${word}`, time);
  const stalls = all.filter(({ word, time }) => word === 'cleared' && time <= end);
  const lastMove = transfers.at(-1)?.time ?? 0;
  return {
    transfers: plan.links.map(({ index }) => transfers.filter(({ link }) => link === index).length),
    packets: delivered.length,
    flits: transfers.filter(({ link }) => plan.links[link].to.kind === 'endpoint').length,
    /** The flits that were already inside when the dump came on. */
    unseenFlits: flitsBeforeStart('from') - flitsBeforeStart('to'),
    latency: cycles.length > 0 ? cycles.reduce((sum, each) => sum + each) / cycles.length : null,
    /** With nothing inside, a source that is still sending may or may not have a flit on offer. */
    verdicts: !isEmpty ? ['flowing'] : sendEnd < end && lastMove < end - 50 ? ['drained'] : ['flowing', 'drained'],
    lastMove,
    breaches,
    longestCleared: Math.max(0, ...stalls.map(({ time, rest: [since] }) => time - since)),
    hang: hangOf(plan, all),
  };
}
