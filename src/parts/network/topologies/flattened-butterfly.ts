import { coordinatesOf, indexAt, product, type Blueprint } from '../topology';
import { attachTerminals, terminalGrid } from './concentration';

/** The port from coordinate `here` to coordinate `there` of one dimension. The terminals' ports come first. */
export function portAlong(
  sides: readonly number[],
  concentration: number,
  dimension: number,
  here: number,
  there: number,
): number {
  let port = concentration + (there > here ? there - 1 : there);
  for (let d = 0; d < dimension; d++) port += sides[d] - 1;
  return port;
}

/** Each router is linked to every other in its row, in every dimension. */
export function flattenedButterfly(
  sides: readonly number[],
  concentration: number,
  latencyOver: (distance: number) => number,
): Blueprint {
  const routers = product(sides);
  return {
    shape: { kind: 'flattened-butterfly', sides, concentration },
    routers,
    terminalSides: terminalGrid(sides, concentration),
    portsOf: () => sides.reduce((ports, side) => ports + side - 1, concentration),
    wire(wiring) {
      for (let router = 0; router < routers; router++) {
        const place = coordinatesOf(router, sides);
        place.forEach((here, d) => {
          for (let there = 0; there < sides[d]; there++) {
            if (there === here) continue;
            const outPort = portAlong(sides, concentration, d, here, there);
            const inPort = portAlong(sides, concentration, d, there, here);
            const other = indexAt(place.with(d, there), sides);
            wiring.link(router, outPort, other, inPort, latencyOver(Math.abs(there - here)));
          }
        });
      }
      attachTerminals(wiring, sides, concentration, 0);
    },
  };
}
