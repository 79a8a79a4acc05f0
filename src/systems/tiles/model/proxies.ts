// Tascade's proxy regions, and the direct-mapped P-cache in which a tile keeps its share of a region's copy.
import { lowestBit } from '../../../lib/bits';
import type { Design } from './design';

export const EMPTY_LINE = -1;

/** A tile's lines lie side by side. A line holds one element. */
export interface ProxyCaches {
  /** The index that each line holds. */
  readonly tag: Int32Array;
  readonly value: Float64Array;
  /** The update whose value a line holds or, if it has merged several, the first of them. */
  readonly cause: Int32Array;
  /** A bit for each line that its owner has not yet heard of, in whole words for each tile. */
  readonly dirty: Int32Array;
  readonly dirtyLines: Int32Array;
  /** The word of `dirty` at which each tile goes on flushing. */
  readonly cursor: Int32Array;
  allDirtyLines: number;
}

function dirtyWordsOf(lines: number): number {
  return (lines + 31) >> 5;
}

export function createProxyCaches(tiles: number, lines: number): ProxyCaches {
  return {
    tag: new Int32Array(tiles * lines).fill(EMPTY_LINE),
    value: new Float64Array(tiles * lines),
    cause: new Int32Array(tiles * lines),
    dirty: new Int32Array(tiles * dirtyWordsOf(lines)),
    dirtyLines: new Int32Array(tiles),
    cursor: new Int32Array(tiles),
    allDirtyLines: 0,
  };
}

export function markDirty(caches: ProxyCaches, lines: number, tile: number, line: number): void {
  caches.dirty[tile * dirtyWordsOf(lines) + (line >> 5)] |= 1 << line;
  caches.dirtyLines[tile]++;
  caches.allDirtyLines++;
}

/** Marks the next dirty line as clean, and returns it. The tile must have one. */
export function takeDirty(caches: ProxyCaches, lines: number, tile: number): number {
  const { dirty, cursor } = caches;
  const words = dirtyWordsOf(lines);
  while (dirty[tile * words + cursor[tile]] === 0) cursor[tile] = (cursor[tile] + 1) % words;
  const word = dirty[tile * words + cursor[tile]];
  dirty[tile * words + cursor[tile]] = word & (word - 1);
  caches.dirtyLines[tile]--;
  caches.allDirtyLines--;
  return (cursor[tile] << 5) + lowestBit(word);
}

export interface Regions {
  /** The tile to which `sender` sends updates meant for `owner`. It has the owner's place within its region. */
  readonly proxyOf: (sender: number, owner: number) => number;
  /** The line of an index, in whichever of its proxies. */
  readonly lineOf: (index: number) => number;
}

export function regionsOf({ params, grid, placement, footprint }: Design): Regions {
  const { width, height } = grid;
  const { owner, perChunk } = placement;
  const side = params.proxyRegion;
  const nearest = params.nearestProxy && grid.wraps;
  const along = (sender: number, target: number, length: number): number => {
    if (!nearest) return sender - (sender % side) + (target % side);
    const ahead = (target - sender + length) % side;
    return (sender + (2 * ahead > side ? ahead - side : ahead) + length) % length;
  };
  const rowOf = (tile: number): number => (tile / width) | 0;
  return {
    proxyOf: (sender, target) =>
      along(rowOf(sender), rowOf(target), height) * width + along(sender % width, target % width, width),
    lineOf(index) {
      const region = ((rowOf(owner[index]) / side) | 0) * ((width / side) | 0) + (((owner[index] % width) / side) | 0);
      return (region * perChunk + (index % perChunk)) % footprint.lines;
    },
  };
}
