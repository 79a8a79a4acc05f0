// Which blocks pass data on, and what they may change in it. Each is tried on its first few packets.
import { range, sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import { byNearestHead, byOrder, exactly, headWord, type Distance, type Flits } from './likeness';
import { leavingOf, match, unmatch, type Ports } from './matcher';
import { NONE } from './traffic';

const TRIED = 256;
/** Shares of what leaves that is found to have entered. */
const NEARLY_ALL = 0.9;
const MORE_THAN_CHANCE = 0.05;
/** Data tells packets apart if it takes so many values, or has so many bits that vary and come through unchanged. */
const TELLING_VALUES = 8;
const TELLING_BITS = 3;
const MOST_WORDS_COMPARED = 8;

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

interface Trial {
  readonly tried: number;
  readonly pairs: readonly (readonly [input: number, output: number])[];
  readonly share: number;
}

function trial(flits: Flits, { inputs, outputs }: Ports, distance: Distance): Trial {
  const leaving = leavingOf(flits, outputs, TRIED);
  match(flits, inputs, leaving, distance);
  const { previous } = flits.passages;
  const pairs = [...leaving].flatMap((output) =>
    previous[output] === NONE ? [] : [[previous[output], output] as const],
  );
  unmatch(flits, leaving);
  return { tried: leaving.length, pairs, share: pairs.length / leaving.length };
}

/** Whether flit `index` of the packets takes many values. */
function varies({ passages, digests }: Flits, { pairs }: Trial, index: number): boolean {
  const { link, firstFlit, flits } = passages;
  const long = pairs.filter(([, output]) => index === 0 || flits[output] > index);
  const values = new Set(long.map(([, output]) => digests[link[output]][firstFlit[output] + index]));
  return values.size >= Math.max(2, Math.min(TELLING_VALUES, pairs.length / 2));
}

function keepsHeadBits(flits: Flits, { pairs }: Trial): boolean {
  if (pairs.length < 2 * TELLING_VALUES) return false;
  const words = Math.min(MOST_WORDS_COMPARED, flits.data[flits.passages.link[pairs[0][1]]].stride);
  const kept = range(32 * words).filter((bit) => {
    const level = (passage: number): number => (headWord(flits, passage, bit >>> 5) >>> bit) & 1;
    const high = sumOf(pairs, ([, output]) => level(output)) / pairs.length;
    const changed = sumOf(pairs, ([input, output]) => level(input) ^ level(output)) / pairs.length;
    return Math.min(high, 1 - high) > 0.15 && changed < 0.03;
  });
  return kept.length >= TELLING_BITS;
}

function isKnownByHead(flits: Flits, ports: Ports): boolean {
  const nearest = trial(flits, ports, byNearestHead);
  return nearest.share >= NEARLY_ALL && (varies(flits, nearest, 1) || keepsHeadBits(flits, nearest));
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

function distanceFor(flits: Flits, ports: Ports, neighbours: number, headsChange: boolean): Distance | undefined {
  const exact = trial(flits, ports, exactly);
  // What hangs off one block is an endpoint, even if its replies look like the requests.
  if (neighbours < 2) return exact.share >= NEARLY_ALL && varies(flits, exact, 0) ? exactly : undefined;
  if (isBlind(flits, ports)) return isKnownByOrder(flits, ports) ? byOrder : undefined;
  if (exact.tried === 0 || exact.share === 1) return exactly;
  if (
    headsChange
      ? trial(flits, ports, byNearestHead).share >= NEARLY_ALL
      : exact.share < NEARLY_ALL && isKnownByHead(flits, ports)
  )
    return byNearestHead;
  if (exact.share < NEARLY_ALL && isKnownByOrder(flits, ports)) return byOrder;
  return exact.share >= MORE_THAN_CHANCE ? exactly : undefined;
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
    .flatMap((block) => groupsIn(flits, block).map((ports) => ({ ports, neighbours: block.neighbours })));
  const judged = (headsChange: boolean): Forwarding[] =>
    groups.flatMap(({ ports, neighbours }) => {
      const distance = distanceFor(flits, ports, neighbours, headsChange);
      return distance ? [{ ...ports, distance }] : [];
    });
  // A block with little traffic cannot show that it changes heads, but others can.
  const alone = judged(false);
  return alone.some(({ distance }) => distance === byNearestHead) ? judged(true) : alone;
}
