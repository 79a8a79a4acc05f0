import { coordinatesOf, indexAt, product, type Blueprint, type GridShape } from '../topology';
import { attachTerminals, terminalGrid } from './concentration';

/** Mesh, torus, ring and hypercube. */
export function grid(shape: GridShape, concentration: number, latency: number): Blueprint {
  const { sides, wraps, oneWay } = shape;
  const routers = product(sides);
  return {
    shape,
    routers,
    terminalSides: terminalGrid(sides, concentration),
    portsOf: () => 2 * sides.length + concentration,
    wire(wiring) {
      for (let router = 0; router < routers; router++) {
        const place = coordinatesOf(router, sides);
        sides.forEach((side, d) => {
          if (side === 1 || (!wraps && place[d] === side - 1)) return;
          const upper = indexAt(place.with(d, (place[d] + 1) % side), sides);
          wiring.link(router, 2 * d, upper, 2 * d + 1, latency);
          if (!oneWay) wiring.link(upper, 2 * d + 1, router, 2 * d, latency);
        });
      }
      attachTerminals(wiring, sides, concentration, 2 * sides.length);
    },
  };
}
