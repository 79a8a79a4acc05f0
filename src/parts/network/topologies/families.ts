// The network families of Nowatzyk, "A Communication Architecture for Multiprocessor Networks", section 2.2.2.
import { LIMITS } from '../../../engine/limits';
import { createStreams, nextBelow } from '../../../engine/random';
import { InputError } from '../../../lib/errors';
import { formatCount, range } from '../../../lib/numbers';
import { buildTopology, MOST_PORTS, type Blueprint, type FamilyShape, type Topology } from '../topology';
import { directed } from './directed';
import { grid } from './grid';
import { power } from './multistage';

export const FAMILIES = {
  cube: 'k-ary cube',
  shuffle: 'k-shuffle',
  'cube-connected-cycles': 'Cube-connected cycles',
  'binary-fat-tree': 'Binary fat tree',
  star: 'Star',
  random: 'Random graph',
  torus: 'Two-way torus',
  mesh: 'Mesh',
} as const;

export type Family = keyof typeof FAMILIES;

export interface FamilyMember {
  readonly family: Family;
  /** Those that send and receive. A tree's and a star's inner routers come on top, and are numbered after them. */
  readonly nodes: number;
  /** The k of a k-ary cube or a k-shuffle, or a random graph's channels out of each node. */
  readonly radix: number;
  /** Picks the random graph. */
  readonly seed?: number;
}

const MOST_FAT_TREE_LEAVES = 4096;

export function usesRadix(family: Family): boolean {
  return family !== 'binary-fat-tree' && family !== 'star';
}

export function hasOneWayChannels({ family, radix }: FamilyShape): boolean {
  return family === 'shuffle' || family === 'random' || (family === 'cube-connected-cycles' && radix > 2);
}

/** Every size that a family can have, in rising order. */
export function sizesOf(family: Family, radix: number): number[] {
  const depths = range(16).map((i) => i + 1);
  switch (family) {
    case 'star':
      return range(MOST_PORTS + 1).slice(2);
    case 'random':
      return range(LIMITS.routers + 1).slice(radix + 1);
    case 'binary-fat-tree':
      return depths.map((depth) => power(2, depth + 1)).filter((size) => size <= MOST_FAT_TREE_LEAVES);
    case 'cube-connected-cycles':
      return depths.map((d) => (d + 1) * power(radix, d + 1)).filter((size) => size <= LIMITS.routers);
    default:
      return depths.map((depth) => power(radix, depth)).filter((size) => size <= LIMITS.routers);
  }
}

/** Nearest by ratio. Undefined if the family has no member of this radix. */
export function nearestSize({ family, nodes, radix }: FamilyMember): number | undefined {
  const gap = (size: number): number => Math.max(size / nodes, nodes / size);
  const sizes = sizesOf(family, radix);
  return sizes.length === 0 ? undefined : sizes.reduce((best, size) => (gap(size) < gap(best) ? size : best));
}

export function describeFamily({ family, radix }: FamilyMember): string {
  const names: Record<Family, string> = {
    cube: `${radix}-ary cube`,
    shuffle: `${radix}-shuffle`,
    'cube-connected-cycles': `${radix}-ary network of cube-connected cycles`,
    'binary-fat-tree': 'binary fat tree',
    star: 'star',
    random: `random graph of fan-out ${radix}`,
    torus: `${radix}-ary torus`,
    mesh: `${radix}-ary mesh`,
  };
  return names[family];
}

/** Throws `InputError`, under `key`, with the nearest size that the family can have. */
function checkSize(member: FamilyMember, key: string): void {
  const nearest = nearestSize(member);
  if (nearest === member.nodes) return;
  const advice = nearest === undefined ? 'Choose a smaller radix.' : `The nearest size is ${formatCount(nearest)}.`;
  throw new InputError(`No ${describeFamily(member)} has ${formatCount(member.nodes)} nodes. ${advice}`, key);
}

/** A node that the rule would link to itself leaves that output unused. */
function shuffleTargets(nodes: number, radix: number): number[][] {
  return range(nodes).map((node) =>
    range(radix)
      .map((digit) => ((node * radix) % nodes) + digit)
      .filter((other) => other !== node),
  );
}

/** Position p of each cycle steps digit p of the cycle's number. */
function cycleTargets(nodes: number, radix: number, length: number): number[][] {
  return range(nodes).map((node) => {
    const position = node % length;
    const weight = length * power(radix, position);
    const wraps = Math.floor(node / weight) % radix === radix - 1;
    const along = (steps: number): number => node - position + ((position + steps) % length);
    return [node + (wraps ? 1 - radix : 1) * weight, along(1), along(length - 1)];
  });
}

/** Equation 2.1: just enough parallel links for uniform traffic. There is no root: the top two routers are joined. */
function fatTreeTargets(leaves: number): number[][] {
  const targets = range(2 * leaves - 2).map((): number[] => []);
  const join = (one: number, other: number, below: number): void => {
    for (let link = 0; link < Math.ceil((below * (leaves - below)) / (leaves - 1)); link++) {
      targets[one].push(other);
      targets[other].push(one);
    }
  };
  let first = 0;
  for (let width = leaves; width > 2; first += width, width /= 2) {
    for (let i = 0; i < width; i++) join(first + i, first + width + (i >> 1), leaves / width);
  }
  join(first, first + 1, leaves / 2);
  return targets;
}

/** A regular graph that holds the ring, stirred by swapping the heads of two channels, which keeps every degree. */
function randomTargets(nodes: number, fanOut: number, seed: number): number[][] {
  const targets = range(nodes).map((node) => range(fanOut).map((step) => (node + 1 + step) % nodes));
  const streams = createStreams(seed, 'random graph');
  const draw = (bound: number): number => nextBelow(streams, 0, bound);
  for (let swaps = 12 * nodes * (fanOut - 1); swaps > 0; swaps--) {
    const [one, other, onePort, otherPort] = [draw(nodes), draw(nodes), 1 + draw(fanOut - 1), 1 + draw(fanOut - 1)];
    const [oneHead, otherHead] = [targets[one][onePort], targets[other][otherPort]];
    if (one === otherHead || other === oneHead) continue;
    if (targets[one].includes(otherHead) || targets[other].includes(oneHead)) continue;
    targets[one][onePort] = otherHead;
    targets[other][otherPort] = oneHead;
  }
  return targets;
}

/** Throws `InputError` under `key` for a size that the family cannot have. */
export function familyBlueprint(member: FamilyMember, key = 'nodes', latency = 1): Blueprint {
  checkSize(member, key);
  const { family, nodes, radix, seed = 1 } = member;
  const rank = sizesOf(family, radix).indexOf(nodes);
  const wired = (kind: FamilyShape['family'], targets: number[][], depth = 0): Blueprint => ({
    ...directed({ targets, terminals: range(nodes), latency }),
    shape: { kind: 'family', family: kind, radix, depth },
  });
  switch (family) {
    case 'cube':
    case 'torus':
    case 'mesh': {
      // With two nodes to a ring, all three are the binary cube.
      const wraps = family !== 'mesh' && radix > 2;
      const sides = new Array<number>(rank + 1).fill(radix);
      return grid({ kind: 'grid', sides, wraps, oneWay: wraps && family === 'cube' }, 1, latency);
    }
    case 'shuffle':
      return wired(family, shuffleTargets(nodes, radix), rank + 1);
    case 'cube-connected-cycles':
      return wired(family, cycleTargets(nodes, radix, rank + 2), rank + 2);
    case 'binary-fat-tree':
      return wired(family, fatTreeTargets(nodes), rank + 2);
    case 'star':
      return wired(family, [...range(nodes).map(() => [nodes]), range(nodes)]);
    case 'random':
      return wired(family, randomTargets(nodes, radix, seed));
  }
}

/** For figures, tables and Nowatzyk's routers, none of which limits the ports: a fat tree's top has hundreds. */
export function familyTopology(member: FamilyMember): Topology {
  return buildTopology(familyBlueprint(member), Infinity);
}
