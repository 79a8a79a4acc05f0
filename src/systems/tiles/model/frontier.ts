// Each tile's vertices that are still to be explored: a bitmap, and a queue of its blocks of 32 that are not empty.
import { lowestBit } from '../../../lib/bits';

export interface Frontier {
  readonly blocksPerTile: number;
  readonly bits: Int32Array;
  readonly blockQueue: Int32Array;
  /** For each tile: where its queue of blocks begins, and its length. */
  readonly first: Int32Array;
  readonly blocks: Int32Array;
  vertices: number;
}

export function createFrontier(tiles: number, perTile: number): Frontier {
  const blocksPerTile = (perTile + 31) >> 5;
  const [bits, blockQueue] = [new Int32Array(tiles * blocksPerTile), new Int32Array(tiles * blocksPerTile)];
  return { blocksPerTile, bits, blockQueue, first: new Int32Array(tiles), blocks: new Int32Array(tiles), vertices: 0 };
}

export function isInFrontier({ bits, blocksPerTile }: Frontier, tile: number, local: number): boolean {
  return (bits[tile * blocksPerTile + (local >> 5)] & (1 << local)) !== 0;
}

/** Returns whether the vertex's block was empty. */
export function insert(frontier: Frontier, tile: number, local: number): boolean {
  const { bits, blocksPerTile, blockQueue, first, blocks } = frontier;
  const base = tile * blocksPerTile;
  const before = bits[base + (local >> 5)];
  if ((before & (1 << local)) === 0) frontier.vertices++;
  bits[base + (local >> 5)] = before | (1 << local);
  if (before === 0) blockQueue[base + ((first[tile] + blocks[tile]++) % blocksPerTile)] = local >> 5;
  return before === 0;
}

/** Takes a vertex from the oldest block. The tile must have one. */
export function takeNext(frontier: Frontier, tile: number): number {
  const { bits, blocksPerTile, blockQueue, first, blocks } = frontier;
  const base = tile * blocksPerTile;
  const block = blockQueue[base + first[tile]];
  const word = bits[base + block];
  frontier.vertices--;
  if ((bits[base + block] = word & (word - 1)) === 0) {
    first[tile] = (first[tile] + 1) % blocksPerTile;
    blocks[tile]--;
  }
  return (block << 5) + lowestBit(word);
}
