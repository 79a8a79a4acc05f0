// The page map: which nodes hold each shared word, which copy a node uses, and where a copy sends its updates.
import { bitsFor } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { formatCount, range, sumOf } from '../../../lib/numbers';
import { hopsBetween, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';
import type { Program, Shared } from './language/code';
import type { CoherenceParams } from './params';

const MOST_CELLS = 2 ** 20;

/** Copies are known by their place in `holders`. The first serves the synchronizing operations. */
export interface Placement {
  readonly holders: readonly number[];
  /** For each node of the network: the nearest copy. */
  readonly nearest: Uint16Array;
  /** For each copy: the copies to which it passes updates. */
  readonly pointers: readonly (readonly number[])[];
  /** The depth counter with which an update starts. */
  readonly depth: number;
  /** For each copy: how many updates end, and so are acknowledged, after a write to it. */
  readonly leaves: readonly number[];
}

/** A run of one variable's words that have the same holders. */
export interface Page extends Placement {
  readonly shared: Shared;
  readonly region: number;
  readonly first: number;
  size: number;
}

export interface PageMap {
  readonly pages: readonly Page[];
  /** For each address: its page, and the memory cell of its first copy. */
  readonly pageOf: readonly Page[];
  readonly firstCell: readonly number[];
  readonly cells: number;
}

function pointersOf(copies: number, spread: CoherenceParams['spread']): number[][] {
  return Array.from({ length: copies }, (_, copy) => {
    const targets = spread === 'ring' ? [copy + 1] : [2 * copy, 2 * copy + 1];
    return targets.map((target) => target % copies).filter((target) => target !== copy);
  });
}

function placementOf(network: RouterNetwork, holders: number[], spread: CoherenceParams['spread']): Placement {
  const pointers = pointersOf(holders.length, spread);
  const depth = spread === 'ring' ? holders.length - 1 : bitsFor(holders.length);
  let leaves = holders.map(() => 1);
  for (let level = 0; level < depth; level++) {
    const below = leaves;
    leaves = pointers.map((targets) => sumOf(targets, (target) => below[target]));
  }
  const nearest = new Uint16Array(network.topology.terminals).map((_, node) => {
    const hops = holders.map((holder) => hopsBetween(network, node, holder));
    return hops.indexOf(Math.min(...hops));
  });
  return { holders, nearest, pointers, depth, leaves };
}

/** A home and the nodes of its region that lie nearest to it. */
function clusterAround(network: RouterNetwork, home: number, members: readonly number[], copies: number): number[] {
  const hops = (node: number): number => hopsBetween(network, home, node);
  return members.toSorted((a, b) => hops(a) - hops(b) || (a ^ home) - (b ^ home)).slice(0, copies);
}

/** Each region has its own words, after those of the region before. */
export function mapPages(params: CoherenceParams, network: RouterNetwork, { words }: Program): PageMap {
  const size = params.nodes / params.regions;
  const [pages, pageOf, firstCell]: [Page[], Page[], number[]] = [[], [], []];
  let cells = 0;
  for (let region = 0; region < params.regions; region++) {
    const members = range(size, region * size);
    const placementFor = memoize((_key: string, homes: readonly number[]) => {
      const named = homes.map((home) => members[home]);
      const holders = named.length > 1 ? named : clusterAround(network, named[0], members, params.copies);
      return placementOf(network, holders, params.spread);
    });
    for (const { shared, homes } of words) {
      const placement = placementFor(homes.join(), homes);
      const last = pages.at(-1);
      if (last?.shared === shared && last.holders === placement.holders) last.size++;
      else pages.push({ ...placement, shared, region, first: pageOf.length, size: 1 });
      pageOf.push(pages[pages.length - 1]);
      firstCell.push(cells);
      cells += placement.holders.length;
      if (cells > MOST_CELLS)
        throw new InputError(
          `The limit on shared words, with all their copies, is ${formatCount(MOST_CELLS)}.`,
          'copies',
        );
    }
  }
  return { pages, pageOf, firstCell, cells };
}
