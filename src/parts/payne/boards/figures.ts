// Figures that follow from a line of boards with no run.
import { HEADER_FLITS, LINE_BYTES, LINE_FLITS } from '../packets/format';
import type { BoardsSpec } from './spec';

/** In GB/s for one node: the lines that the narrower of its bridge and its translator's port can move. */
export function bandwidthCeiling({ ways, periods }: BoardsSpec, storeShare: number): number {
  const flitTime = Math.max(periods.fpga, ways[0].pieces * periods.link) / 1000;
  const [outward, back] = [HEADER_FLITS + storeShare * LINE_FLITS, 1 + (1 - storeShare) * LINE_FLITS];
  return LINE_BYTES / (flitTime * Math.max(outward, back));
}
