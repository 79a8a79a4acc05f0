import { InputError } from '../../../lib/errors';
import type { NetworkValues } from '../params';
import { coordinatesOf, indexAt, product, type Blueprint } from '../topology';
import type { TopologyRecord } from '.';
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
function flattenedButterfly(sides: readonly number[], params: NetworkValues): Blueprint {
  const { concentration, linkLatency: latency, latencyByDistance: byDistance, floorColumns } = params;
  const routers = product(sides);
  const hasPlan = floorColumns > 0;
  if (hasPlan && concentration > 1 && routers % floorColumns !== 0) {
    throw new InputError(
      `With several terminals on a router, the floor plan needs whole rows, but ${routers} routers do not fill rows of ${floorColumns}.`,
      'floorColumns',
    );
  }
  const floor = hasPlan ? [floorColumns, Math.ceil(routers / floorColumns)] : sides;
  const stepsBetween = (from: number, to: number): number => {
    const there = coordinatesOf(to, floor);
    return coordinatesOf(from, floor).reduce((steps, here, d) => steps + Math.abs(there[d] - here), 0);
  };
  return {
    shape: { kind: 'generalized-hypercube', sides, concentration },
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
            wiring.link(router, outPort, other, inPort, latency * (byDistance ? stepsBetween(router, other) : 1));
          }
        });
      }
      attachTerminals(wiring, concentration > 1 ? floor : sides, concentration, 0, hasPlan && byDistance);
    },
  };
}

export const records: TopologyRecord[] = [
  {
    name: 'flattened-butterfly',
    label: 'Flattened butterfly',
    order: 70,
    sizes: ['4x4', '8', '8x8'],
    checksSides: true,
    keys: ['concentration', 'latencyByDistance', 'floorColumns'],
    booksim: 'flatfly',
    build: flattenedButterfly,
  },
];
