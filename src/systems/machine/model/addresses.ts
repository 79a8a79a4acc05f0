// Where a core's addresses live. Every line of the machine has its own offset, so only the node needs choosing.
import { NODE_BYTES } from '../../../parts/payne/packets/format';
import type { MachineParams } from './params';

const PAGE_BYTES = 4096;
export const PRIVATE_BYTES = 4 * 2 ** 20;
/** Above the private memory of the largest machine's cores. */
export const SHARED = { base: 120 * PRIVATE_BYTES, bytes: 256 * 1024 };

export function farthestFrom(node: number, nodes: number): number {
  return node < nodes / 2 ? nodes - 1 : 0;
}

function homeOf({ nodes, placement }: MachineParams, node: number, offset: number): number {
  if (placement === 'spread' || offset >= SHARED.base) return Math.floor(offset / PAGE_BYTES) % nodes;
  return placement === 'local' ? node : farthestFrom(node, nodes);
}

/** The 48-bit address that a core of this node puts in its packet. */
export function physicalAddress(params: MachineParams, node: number, offset: number): number {
  return homeOf(params, node, offset) * NODE_BYTES + offset;
}
