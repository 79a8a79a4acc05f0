/** Allocators match inputs to outputs, at most one of each to one of the other.
 *
 *   addBid ──▶ [ bids ] ──▶ first arbiters ──▶ second arbiters ──▶ [ winners ] ──▶ pointers move past their partners
 *
 * Inputs and outputs ("lanes") are numbered through all the allocators of a network. They share none, so the bids of
 * many routers are settled together, in a few long loops instead of many short ones.
 */
import { lowestBit, oneIf } from '../../lib/bits';

export type AllocatorKind = 'input-first' | 'output-first' | 'islip' | 'wavefront' | 'rotating-wavefront';
export type ArbiterKind = 'round-robin' | 'matrix';

export interface AllocatorDesign {
  readonly kind: AllocatorKind;
  /** Rounds of iSLIP. */
  readonly iterations: number;
  /** For the two separable kinds. */
  readonly arbiter: ArbiterKind;
}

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
  };
  /** After `allocate`, its first entries are the winning bids. */
  readonly winners: Int32Array;
  /** `order` is below 128: the lowest wins among bids for one input and output. Add `YIELDING` to yield to all others. */
  readonly addBid: (input: number, output: number, bidder: number, order: number) => void;
  /** The same for round-robin inputs that go first. An input's bids come one after another, and only the best is kept. */
  readonly addBidInTurn: (input: number, output: number, bidder: number, order: number) => void;
  /** The one bid, of those for output `first + n` for each bit n of `outputs`, that a round-robin input would keep. */
  readonly outputInTurn: (input: number, first: number, outputs: number) => number;
  /** Returns the number of winners. The last allocator to get a bid has the lanes from `first` up to `end`. */
  readonly allocate: (design: AllocatorDesign, first: number, end: number, now: number) => number;
  /** The same, for bids that were added in turn. */
  readonly allocateOutputs: () => number;
}

// A rank is, from its high bits down: whether the bid yields, its turn at this arbiter, and its order. The lowest wins.
export const YIELDING = 0x2000_0000;
const LAST_TURN = 0x3f_ffff;
const ORDER_BITS = 7;
const UNRANKED = 0x3fff_ffff;
/** Enough to make the loops long, and few enough to stay in the cache. */
const BATCH = 512;

/** A negative turn wraps round to the back. */
function rankOf(turn: number, order: number): number {
  return ((turn & LAST_TURN) << ORDER_BITS) | order;
}

export function usesMatrix({ kind, arbiter }: AllocatorDesign): boolean {
  return arbiter === 'matrix' && (kind === 'input-first' || kind === 'output-first');
}

function isWavefront({ kind }: AllocatorDesign): boolean {
  return kind === 'wavefront' || kind === 'rotating-wavefront';
}

/** Such an allocator may take its bids by `addBidInTurn`, which does the work of its first arbiters. */
export function inputsPickInTurn({ kind, arbiter }: AllocatorDesign): boolean {
  return kind === 'input-first' && arbiter === 'round-robin';
}

/** With this many bids, allocate before the next allocator's are added. */
export function batchOf(design: AllocatorDesign): number {
  return isWavefront(design) ? 1 : BATCH;
}

export function createAllocatorState({ lanes, matrixWidth }: AllocatorSize): AllocatorState {
  return {
    inputPointer: new Int32Array(lanes),
    outputPointer: new Int32Array(lanes),
    matchedAt: new Int32Array(lanes * matrixWidth),
  };
}

export function wireAllocators({ lanes, matrixWidth, mostBids }: AllocatorSize, state: AllocatorState): Allocators {
  const { inputPointer, outputPointer, matchedAt } = state;
  const [input, output, bidder, order, winners, rank] = Array.from(
    { length: 6 },
    () => new Int32Array(BATCH + mostBids),
  );
  const bids = { count: 0, input, output, bidder };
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

  function movePointers(won: number, matrixAt: number): void {
    for (let i = 0; i < won; i++) {
      const bid = winners[i];
      inputPointer[input[bid]] = output[bid] + 1;
      outputPointer[output[bid]] = input[bid] + 1;
      if (matrixAt >= 0) matchedAt[pairOf(bid)] = matrixAt + 1;
    }
  }

  /** Lists, after the `won` winners, the bids whose input and output are both still free. Returns the list's end. */
  function listUnmatched(won: number): number {
    for (let i = 0; i < won; i++) inputTaken[input[winners[i]]] = outputTaken[output[winners[i]]] = 1;
    let end = won;
    for (let bid = 0; bid < bids.count; bid++)
      if (inputTaken[input[bid]] === 0 && outputTaken[output[bid]] === 0) winners[end++] = bid;
    for (let i = 0; i < won; i++) inputTaken[input[winners[i]]] = outputTaken[output[winners[i]]] = 0;
    return end;
  }

  /** Grants along the diagonals of one request matrix, from the favoured one on. Its first pointer names that. */
  function sweepDiagonals(kind: AllocatorKind, first: number, size: number): number {
    const favoured = inputPointer[first];
    let won = 0;
    for (let end = bids.count; end > won; end = listUnmatched(++won)) {
      let best = 0;
      let bestPlace = UNRANKED;
      for (let i = won; i < end; i++) {
        const bid = winners[i];
        const place = rankOf((input[bid] + output[bid] - 2 * first + size - favoured) % size, order[bid]);
        if (place >= bestPlace) continue;
        best = bid;
        bestPlace = place;
      }
      winners[won] = best;
    }
    const served = kind === 'wavefront' ? input[winners[0]] + output[winners[0]] - 2 * first : favoured;
    inputPointer[first] = (served + 1) % size;
    return won;
  }

  function matchInTwoStages(design: AllocatorDesign, now: number): number {
    const matrixAt = usesMatrix(design) ? now : -1;
    let won =
      design.kind === 'input-first'
        ? arbitrateOutputs(0, arbitrateInputs(0, bids.count, matrixAt), matrixAt)
        : arbitrateInputs(0, arbitrateOutputs(0, bids.count, matrixAt), matrixAt);
    movePointers(won, matrixAt);
    // The later rounds of iSLIP move no pointers.
    for (let round = 1; round < design.iterations && design.kind === 'islip'; round++) {
      won = arbitrateInputs(won, arbitrateOutputs(won, listUnmatched(won), -1), -1);
    }
    return won;
  }

  function allocate(design: AllocatorDesign, first: number, end: number, now: number): number {
    const won = isWavefront(design) ? sweepDiagonals(design.kind, first, end - first) : matchInTwoStages(design, now);
    bids.count = 0;
    return won;
  }

  function allocateOutputs(): number {
    const won = arbitrateOutputs(0, bids.count, -1);
    movePointers(won, -1);
    bids.count = 0;
    return won;
  }

  return { bids, winners, addBid, addBidInTurn, outputInTurn, allocate, allocateOutputs };
}
