// Which blocks pass data on, and what they may change in it. Each is tried on its first few packets.
import { setBit } from '../../../lib/bits';
import { memoize } from '../../../lib/memo';
import { range, sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import { byHead, byOrder, exactly, headWord, type Distance, type Flits } from './likeness';
import { leavingOf, match, unmatch, type Ports } from './matcher';
import { NONE } from './traffic';

const TRIED = 256;
const MOST_POOLED = 2048;
/** Shares of what leaves that is found to have entered. */
const NEARLY_ALL = 0.9;
const MORE_THAN_CHANCE = 0.05;
/** Data tells packets apart if it takes so many values, or has so many bits that vary and come through unchanged. */
const TELLING_VALUES = 8;
const TELLING_BITS = 3;
/** A bit varies if it has its rarer value in this share of heads, and changes if it does so in that share of hops. */
const VARYING_SHARE = 0.15;
const CHANGING_SHARE = 0.04;
/** So few changing bits are a count of hops or a class, whatever the other bits show. */
const SMALL_FIELD = 8;
/** The high bits of a count change too seldom to be learnt. */
const MOST_OTHER_CHANGES = 2.5;

export interface BlockPorts extends Ports {
  /** The map says that it is an endpoint. */
  readonly isEndpoint: boolean;
  /** The number of blocks to which it is linked. */
  readonly neighbours: number;
}

/** Ports between which data passes, and how its packets are known again. */
export interface Forwarding extends Ports {
  readonly distance: Distance;
}

type Pair = readonly [input: number, output: number];

interface Trial {
  readonly tried: number;
  readonly pairs: readonly Pair[];
  readonly share: number;
}

function trial(flits: Flits, { inputs, outputs }: Ports, distance: Distance): Trial {
  const leaving = leavingOf(flits, outputs, TRIED);
  match(flits, inputs, leaving, distance);
  const { previous } = flits.passages;
  const pairs = [...leaving].flatMap((output): Pair[] =>
    previous[output] === NONE ? [] : [[previous[output], output]],
  );
  unmatch(flits, leaving);
  return { tried: leaving.length, pairs, share: pairs.length / leaving.length };
}

/** Whether flit `index` of the packets takes many values. */
function varies({ passages, digests }: Flits, pairs: readonly Pair[], index: number): boolean {
  const { link, firstFlit, flits } = passages;
  const long = pairs.filter(([, output]) => index === 0 || flits[output] > index);
  const values = new Set(long.map(([, output]) => digests[link[output]][firstFlit[output] + index]));
  return values.size >= Math.max(2, Math.min(TELLING_VALUES, pairs.length / 2));
}

/** How to know a packet again in blocks that change some bits of its head, if these seem to. */
function learnChanges(flits: Flits, blocks: readonly Ports[], width: number): Distance | undefined {
  const nearest = byHead(new Int32Array(0), Infinity);
  const pairs: Pair[] = [];
  for (const ports of blocks) {
    const exact = pairs.length < MOST_POOLED && trial(flits, ports, exactly);
    const near = exact && exact.share < 1 && trial(flits, ports, nearest);
    if (near && near.share > exact.share) pairs.push(...near.pairs);
  }
  const level = (passage: number, bit: number): number => (headWord(flits, passage, bit >>> 5) >>> bit) & 1;
  const shareOf = (count: (pair: Pair) => number): number => sumOf(pairs, count) / pairs.length;
  const changing = new Int32Array((width + 31) >>> 5);
  let [changed, kept] = [0, 0];
  for (const bit of range(width)) {
    const high = shareOf(([, output]) => level(output, bit));
    if (shareOf(([input, output]) => level(input, bit) ^ level(output, bit)) > CHANGING_SHARE) {
      setBit(changing, bit);
      changed++;
    } else if (Math.min(high, 1 - high) > VARYING_SHARE) kept++;
  }
  const isTelling = varies(flits, pairs, 1) || (kept >= TELLING_BITS && pairs.length > 2 * TELLING_VALUES);
  return pairs.length > 0 && (isTelling || changed <= SMALL_FIELD) ? byHead(changing, MOST_OTHER_CHANGES) : undefined;
}

/** A stage of a pipeline: one way in, and about as many packets out. */
function isKnownByOrder(flits: Flits, ports: Ports): boolean {
  const count = (link: number): number => flits.first[link + 1] - flits.first[link];
  const isEven = sumOf(ports.outputs, count) >= NEARLY_ALL * sumOf(ports.inputs, count);
  return ports.inputs.length === 1 && isEven && trial(flits, ports, byOrder).share >= NEARLY_ALL;
}

/** With neither data nor a destination, all packets look alike. */
function isBlind({ links }: Flits, { inputs, outputs }: Ports): boolean {
  return [...inputs, ...outputs].every((link) => !links[link].signals.data && !links[link].signals.destination);
}

/** What hangs off one block is an endpoint, even if its replies look like the requests, unless it echoes them all. */
function leafDistance(flits: Flits, ports: Ports): Distance | undefined {
  const { share, pairs } = trial(flits, ports, exactly);
  return share >= NEARLY_ALL && varies(flits, pairs, 0) ? exactly : undefined;
}

function distanceFor(flits: Flits, ports: Ports, changed: Distance | undefined): Distance | undefined {
  if (isBlind(flits, ports)) return isKnownByOrder(flits, ports) ? byOrder : undefined;
  const exact = trial(flits, ports, exactly);
  if (exact.tried === 0) return changed ?? exactly;
  const changedShare = changed ? trial(flits, ports, changed).share : 0;
  const share = Math.max(exact.share, changedShare);
  if (share < NEARLY_ALL && isKnownByOrder(flits, ports)) return byOrder;
  if (share < MORE_THAN_CHANCE) return undefined;
  return changedShare > exact.share ? changed : exactly;
}

/** Each channel stands apart, unless packets are seen to change channel. */
function groupsIn(flits: Flits, block: Ports): Ports[] {
  const channelOf = (link: number): string | undefined => flits.links[link].signals.stated.channel;
  const apart = groupsOf(block.outputs, channelOf).map((outputs) => ({
    inputs: block.inputs.filter((input) => channelOf(input) === channelOf(outputs[0])),
    outputs,
  }));
  if (apart.length === 1 && apart[0].inputs.length === block.inputs.length) return apart;
  const trials = apart.map((ports) => trial(flits, ports, exactly));
  const share = sumOf(trials, ({ pairs }) => pairs.length) / sumOf(trials, ({ tried }) => tried);
  const together = trial(flits, block, exactly).share;
  return together >= NEARLY_ALL && together > share ? [block] : apart.filter(({ inputs }) => inputs.length > 0);
}

export function forwardingsOf(flits: Flits, blocks: readonly BlockPorts[]): Forwarding[] {
  const groups = blocks
    .filter(({ isEndpoint, inputs, outputs }) => !isEndpoint && inputs.length > 0 && outputs.length > 0)
    .flatMap((block) => groupsIn(flits, block).map((ports) => ({ ...ports, isLeaf: block.neighbours < 2 })));
  // A block with little traffic cannot show what it changes, but others with the same flits can.
  const widthOf = ({ outputs }: Ports): number => flits.data[outputs[0]].width;
  const changesAt = memoize((width: number) => {
    const alike = groups.filter((ports) => !ports.isLeaf && widthOf(ports) === width);
    return { distance: learnChanges(flits, alike, width) };
  });
  return groups.flatMap((ports) => {
    const distance = ports.isLeaf
      ? leafDistance(flits, ports)
      : distanceFor(flits, ports, changesAt(widthOf(ports)).distance);
    return distance ? [{ inputs: ports.inputs, outputs: ports.outputs, distance }] : [];
  });
}
