import { InputError, quote } from '../../../lib/errors';
import type { NetworkValues } from '../params';
import { product, type Blueprint } from '../topology';
import type { TopologyRecord } from '.';
import { mesh } from './grid';

export const UP_PORT = 4;
export const DOWN_PORT = 5;

function gatewayAt(key: string, text: string, [columns, rows]: readonly number[]): number {
  const [x, y] = /^[([]?(\d+)\s*[, ]\s*(\d+)[)\]]?$/.exec(text)?.slice(1).map(Number) ?? [];
  if (x < columns && y < rows) return y * columns + x;
  throw new InputError(
    `${key} must be a router of the chip, from 0,0 to ${columns - 1},${rows - 1}, not ${quote(text)}.`,
    key,
  );
}

/** A mesh on each chip. Neighbouring chips are joined by one link each way, between their gateway routers. */
function chips(sides: readonly number[], params: NetworkValues, wraps: boolean): Blueprint {
  const { size, linkLatency: latency } = params;
  if (sides.length !== 3) {
    const problem = `The size of a set of chips is columns, rows and chips, as in 4x4x3, not ${quote(size)}.`;
    throw new InputError(problem, 'size');
  }
  const gatewayUp = gatewayAt('gateway', params.gateway || `0,${sides[1] - 1}`, sides);
  const gatewayDown = params.gatewayDown ? gatewayAt('gatewayDown', params.gatewayDown, sides) : gatewayUp;
  const perChip = product(sides.slice(0, 2));
  const stack = mesh(sides, 1, latency);
  return {
    ...stack,
    shape: { kind: 'chips', sides, wraps, gatewayUp, gatewayDown },
    wire(wiring) {
      stack.wire({
        ...wiring,
        link: (from, outPort, ...rest) => outPort < UP_PORT && wiring.link(from, outPort, ...rest),
      });
      for (let chip = 0; chip < (wraps && sides[2] > 1 ? sides[2] : sides[2] - 1); chip++) {
        const [lower, upper] = [chip * perChip, ((chip + 1) % sides[2]) * perChip];
        wiring.link(lower + gatewayUp, UP_PORT, upper + gatewayUp, DOWN_PORT, latency);
        wiring.link(upper + gatewayDown, DOWN_PORT, lower + gatewayDown, UP_PORT, latency);
      }
    },
  };
}

export const records: TopologyRecord[] = [
  {
    name: 'hierarchical',
    label: 'Chips in a line',
    order: 100,
    sizes: ['4x4x3', '4x4x2', '2x2x3'],
    checksSides: true,
    sizeHelp: 'For chips: columns, rows and chips.',
    keys: ['gateway', 'gatewayDown'],
    build: (sides, params) => chips(sides, params, false),
  },
  {
    name: 'hierarchical-ring',
    label: 'Chips in a ring',
    sizes: ['4x4x4', '2x2x4'],
    checksSides: true,
    keys: ['gateway', 'gatewayDown'],
    build: (sides, params) => chips(sides, params, true),
  },
];
