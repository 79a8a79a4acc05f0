import { rankOf, UNRANKED, type Allocators } from '../allocator';
import type { AllocatorRecord } from '.';

/** Grants along the diagonals of one request matrix, from the favoured one on. Its first pointer names that. */
function sweepDiagonals(allocators: Allocators, first: number, size: number, rotates: boolean): number {
  const { bids, winners, inputPointer, listUnmatched } = allocators;
  const { input, output, order } = bids;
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
  const served = rotates ? favoured : input[winners[0]] + output[winners[0]] - 2 * first;
  inputPointer[first] = (served + 1) % size;
  return won;
}

export const records: AllocatorRecord[] = [
  {
    name: 'wavefront',
    label: 'Wavefront',
    order: 40,
    isPerRouter: true,
    booksim: 'wavefront',
    match: (allocators, _design, _now, first, end) => sweepDiagonals(allocators, first, end - first, false),
  },
  {
    name: 'rotating-wavefront',
    label: 'Wavefront, rotating',
    isPerRouter: true,
    booksim: 'rr_wavefront',
    match: (allocators, _design, _now, first, end) => sweepDiagonals(allocators, first, end - first, true),
  },
];
