/** Allocators match inputs to outputs, at most one of each to one of the other.
 *
 *   addBid ──▶ [ bids ] ──▶ first arbiters ──▶ second arbiters ──▶ [ winners ] ──▶ pointers move past their partners
 *
 * Inputs and outputs ("lanes") are numbered through all the allocators of a network. They share none, so the bids of
 * many routers are settled together, in a few long loops instead of many short ones.
 */
import type { Streams } from '../../engine/random';
import { lowestBit, oneIf } from '../../lib/bits';

export interface AllocatorSize {
  readonly lanes: number;
  /** With matrix arbiters, the most lanes that one allocator has; else 0. */
  readonly matrixWidth: number;
  /** The most bids that one allocator can get. */
  readonly mostBids: number;
}

export interface AllocatorState {
  readonly inputPointer: Int32Array;
  readonly outputPointer: Int32Array;
  /** For matrix arbiters, which favour the least recently served: one more than the cycle of each pair's last match. */
  readonly matchedAt: Int32Array;
}

export interface Allocators {
  /** The bids so far: their number, and a column for each of their fields. */
  readonly bids: {
    count: number;
    readonly input: Int32Array;
    readonly output: Int32Array;
    readonly bidder: Int32Array;
    readonly order: Int32Array;
  };
  /** It starts as a list of all the bids. After a matching, its first entries are those that won. */
  readonly winners: Int32Array;
  /** `order` is below 128: the lowest wins among bids for one input and output. Add `YIELDING` to yield to all others. */
  readonly addBid: (input: number, output: number, bidder: number, order: number) => void;
  /** The same for round-robin inputs that go first. An input's bids come one after another, and only the best is kept. */
  readonly addBidInTurn: (input: number, output: number, bidder: number, order: number) => void;
  /** The one bid, of those for output `first + n` for each bit n of `outputs`, that a round-robin input would keep. */
  readonly outputInTurn: (input: number, first: number, outputs: number) => number;
  /** Each input's, or each output's, arbiter keeps the best of its bids in `winners[from..to)`. Returns the new end. */
  readonly arbitrateInputs: (from: number, to: number, matrixAt: number) => number;
  readonly arbitrateOutputs: (from: number, to: number, matrixAt: number) => number;
  /** Moves the arbiters of the first `won` winners past their partners, and returns `won`. */
  readonly movePointers: (won: number, matrixAt: number) => number;
  /** Lists, after the `won` winners, the bids whose input and output are both still free. Returns the list's end. */
  readonly listUnmatched: (won: number) => number;
  readonly inputPointer: Int32Array;
  /** For an allocator that chooses at random. */
  readonly choices: Streams;
  /** Settles the bids that were added in turn, and returns the number of winners. */
  readonly allocateOutputs: () => number;
}

// A rank is, from its high bits down: whether the bid yields, its turn at this arbiter, and its order. The lowest wins.
export const YIELDING = 0x2000_0000;
const LAST_TURN = 0x3f_ffff;
const ORDER_BITS = 7;
export const UNRANKED = 0x3fff_ffff;
/** Enough to make the loops long, and few enough to stay in the cache. */
export const BATCH = 512;
/** As `matrixAt`, which for matrix arbiters is the present cycle. */
export const ROUND_ROBIN = -1;

/** A negative turn wraps round to the back. */
export function rankOf(turn: number, order: number): number {
  return ((turn & LAST_TURN) << ORDER_BITS) | order;
}

export function createAllocatorState({ lanes, matrixWidth }: AllocatorSize): AllocatorState {
  return {
    inputPointer: new Int32Array(lanes),
    outputPointer: new Int32Array(lanes),
    matchedAt: new Int32Array(lanes * matrixWidth),
  };
}

export function wireAllocators(
  { lanes, matrixWidth, mostBids }: AllocatorSize,
  state: AllocatorState,
  choices: Streams,
): Allocators {
  const { inputPointer, outputPointer, matchedAt } = state;
  const [input, output, bidder, order, winners, rank] = Array.from(
    { length: 6 },
    () => new Int32Array(BATCH + mostBids),
  );
  const bids = { count: 0, input, output, bidder, order };
  const bestRank = new Int32Array(lanes).fill(UNRANKED);
  const [inputTaken, outputTaken] = [new Uint8Array(lanes), new Uint8Array(lanes)];

  function addBid(from: number, to: number, by: number, place: number): void {
    const bid = bids.count++;
    input[bid] = from;
    output[bid] = to;
    bidder[bid] = by;
    order[bid] = place;
    winners[bid] = bid;
  }

  function addBidInTurn(from: number, to: number, by: number, place: number): void {
    const last = bids.count - 1;
    if (last >= 0 && input[last] === from) {
      if (rankOf(to - inputPointer[from], place) >= rankOf(output[last] - inputPointer[from], order[last])) return;
      bids.count = last;
    }
    addBid(from, to, by, place);
  }

  function outputInTurn(from: number, first: number, outputs: number): number {
    const pointer = inputPointer[from] - first;
    return first + lowestBit((pointer > 0 && pointer < 32 && outputs & (-1 << pointer)) || outputs);
  }

  function pairOf(bid: number): number {
    return input[bid] * matrixWidth + (output[bid] % matrixWidth);
  }

  /** A bank of arbiters, one for each value of `arbiterOf`: each keeps the best of its bids in `winners[from..to)`. */
  function arbitrate(
    arbiterOf: Int32Array,
    rivalOf: Int32Array,
    pointer: Int32Array,
    from: number,
    to: number,
    matrixAt: number,
  ): number {
    for (let i = from; i < to; i++) {
      const bid = winners[i];
      const arbiter = arbiterOf[bid];
      const turn =
        matrixAt < 0 ? rivalOf[bid] - pointer[arbiter] : Math.max(0, LAST_TURN - matrixAt + matchedAt[pairOf(bid)]);
      const place = rankOf(turn, order[bid]);
      rank[i] = place;
      const best = bestRank[arbiter];
      bestRank[arbiter] = best + ((place - best) & -oneIf(place < best));
    }
    let kept = from;
    for (let i = from; i < to; i++) {
      const bid = winners[i];
      const arbiter = arbiterOf[bid];
      const wins = oneIf(rank[i] === bestRank[arbiter]);
      bestRank[arbiter] |= UNRANKED & -wins;
      winners[kept] = bid;
      kept += wins;
    }
    return kept;
  }

  function arbitrateInputs(from: number, to: number, matrixAt: number): number {
    return arbitrate(input, output, inputPointer, from, to, matrixAt);
  }

  function arbitrateOutputs(from: number, to: number, matrixAt: number): number {
    return arbitrate(output, input, outputPointer, from, to, matrixAt);
  }

  function movePointers(won: number, matrixAt: number): number {
    for (let i = 0; i < won; i++) {
      const bid = winners[i];
      inputPointer[input[bid]] = output[bid] + 1;
      outputPointer[output[bid]] = input[bid] + 1;
      if (matrixAt >= 0) matchedAt[pairOf(bid)] = matrixAt + 1;
    }
    return won;
  }

  function listUnmatched(won: number): number {
    for (let i = 0; i < won; i++) inputTaken[input[winners[i]]] = outputTaken[output[winners[i]]] = 1;
    let end = won;
    for (let bid = 0; bid < bids.count; bid++)
      if (inputTaken[input[bid]] === 0 && outputTaken[output[bid]] === 0) winners[end++] = bid;
    for (let i = 0; i < won; i++) inputTaken[input[winners[i]]] = outputTaken[output[winners[i]]] = 0;
    return end;
  }

  function allocateOutputs(): number {
    return movePointers(arbitrateOutputs(0, bids.count, ROUND_ROBIN), ROUND_ROBIN);
  }

  return {
    bids,
    winners,
    addBid,
    addBidInTurn,
    outputInTurn,
    arbitrateInputs,
    arbitrateOutputs,
    movePointers,
    listUnmatched,
    inputPointer,
    choices,
    allocateOutputs,
  };
}
