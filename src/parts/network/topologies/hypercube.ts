import { LIMITS } from '../../../engine/limits';
import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { product, type Blueprint } from '../topology';
import type { TopologyRecord } from '.';
import { nearestSize } from './families';
import { mesh } from './grid';

function hypercube(sides: readonly number[], latency: number): Blueprint {
  const routers = product(sides);
  if (routers > LIMITS.routers) return mesh(sides, 1, latency);
  if (routers >= 2 && isPowerOfTwo(routers)) return mesh(new Array<number>(bitsFor(routers)).fill(2), 1, latency);
  const nearest = nearestSize({ family: 'cube', nodes: routers, radix: 2 });
  throw new InputError(
    `The size of a hypercube is a power of two from 2 up, not ${routers}. The nearest is ${nearest}.`,
    'size',
  );
}

export const records: TopologyRecord[] = [
  {
    name: 'hypercube',
    label: 'Hypercube',
    order: 50,
    sizes: ['16', '8', '64'],
    checksSides: true,
    build: (sides, { linkLatency }) => hypercube(sides, linkLatency),
  },
];
