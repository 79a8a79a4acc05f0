// Routers at any places, drawn as circles whose ports face their neighbours.
import { longestRun } from '../../../../lib/digraph';
import { memoize } from '../../../../lib/memo';
import type { Point } from '../../../../ui/kit/geometry';
import { nextRouter, NONE, portsOf, type Topology } from '../../topology';
import { PORT_PITCH, ROUTER_HALF, twoWayPort, type Layout, type PortPlace } from './layout';

const TURN = 2 * Math.PI;
const GAP = 14;
const EASING_ROUNDS = 40;

export interface Arrangement {
  /** In units of the distance between near neighbours. */
  readonly places: readonly Point[];
  /** The angle by which a link bows, so that it passes routers that lie in its way. */
  bow?(router: number, other: number): number;
}

function normalized(angle: number): number {
  return ((angle % TURN) + TURN) % TURN;
}

/** The angle from each port to the next one round. */
function gapsOf(ports: readonly { angle: number }[]): number[] {
  return ports.map(({ angle }, i) => (ports.at(i + 1)?.angle ?? ports[0].angle + TURN) - angle);
}

/** Links keep as near their wished angles as room allows. Terminals take the widest gaps. */
function spread(
  links: { port: number; angle: number }[],
  terminals: readonly number[],
  least: number,
): Map<number, number> {
  const ports = links.toSorted((a, b) => a.angle - b.angle);
  const linkGaps = ports.length > 0 ? gapsOf(ports) : [TURN];
  const guests = linkGaps.map((): number[] => []);
  for (const port of terminals) {
    const room = linkGaps.map((gap, i) => gap / (guests[i].length + 2));
    guests[room.indexOf(Math.max(...room))].push(port);
  }
  const all = guests.flatMap((ofGap, i) => [
    ...ports.slice(i, i + 1),
    ...ofGap.map((port, n) => ({
      port,
      angle: (ports.at(i)?.angle ?? 0) + (linkGaps[i] * (n + 1)) / (ofGap.length + 1),
    })),
  ]);
  for (let round = 0; round < EASING_ROUNDS; round++) {
    gapsOf(all).forEach((gap, i) => {
      const push = Math.max(0, least - gap) / 2;
      all[i].angle -= push;
      all[(i + 1) % all.length].angle += push;
    });
  }
  return new Map(all.map(({ port, angle }) => [port, angle]));
}

export function roundLayout(topology: Topology, arrangement: Arrangement): Layout {
  const { routerOf, upstream, downstream, firstPort } = topology;
  const widest = longestRun(firstPort);
  const radius = Math.max(ROUTER_HALF, (widest * PORT_PITCH) / TURN);
  const spacing = 2 * radius + 200 + 6 * widest;
  const centres = arrangement.places.map(({ x, y }) => ({ x: x * spacing, y: y * spacing }));

  const anglesAt = memoize((router: number): Map<number, number> => {
    const neighbourAt = (port: number): number =>
      downstream[port] === NONE ? routerOf[upstream[port]] : nextRouter(topology, port);
    const wired = portsOf(topology, router).filter((port) => upstream[port] !== NONE || downstream[port] !== NONE);
    const links = wired
      .filter((port) => neighbourAt(port) !== NONE)
      .map((port) => {
        const other = neighbourAt(port);
        const bow = (arrangement.bow?.(router, other) ?? 0) * Math.sign(router - other);
        return {
          port,
          angle: normalized(
            Math.atan2(centres[other].y - centres[router].y, centres[other].x - centres[router].x) + bow,
          ),
        };
      });
    return spread(
      links,
      wired.filter((port) => neighbourAt(port) === NONE),
      (0.9 * PORT_PITCH) / radius,
    );
  });

  function placeOf(port: number): PortPlace {
    const router = routerOf[port];
    return twoWayPort(centres[router], anglesAt(router).get(port) ?? 0, Math.sqrt(radius * radius - GAP * GAP), GAP);
  }

  return { centres, half: { x: radius, y: radius }, isRound: true, spacing, placeOf };
}
