import { product, type Blueprint, type ChipsShape } from '../topology';
import { grid } from './grid';

export const UP_PORT = 4;
export const DOWN_PORT = 5;

/** A mesh on each chip. Neighbouring chips are joined by one link each way, between their gateway routers. */
export function chips(shape: ChipsShape, latency: number): Blueprint {
  const { sides, wraps, gatewayUp, gatewayDown } = shape;
  const perChip = product(sides.slice(0, 2));
  const stack = grid({ kind: 'grid', sides, wraps: false, oneWay: false }, 1, latency);
  return {
    ...stack,
    shape,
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
