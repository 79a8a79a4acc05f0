import type { InputFile } from '../../../lib/input-file';
import type { Shape } from '../../../parts/network/topology';

const ON_A_PLANE = `// Which ways may a packet go from here?
function route(here, to, packet) {
  if (to.x > here.x) return 'east';
  if (to.x < here.x) return 'west';
  return to.y > here.y ? 'north' : 'south';
}
`;

const ON_ANY_GRAPH = `// Which ways may a packet go from here?
function route(here, to, packet) {
  const hops = to.hopsFrom;
  const closer = here.ports.filter(
    (port) => hops[port.to] < hops[here.id],
  );
  return closer.map((port) => port.name);
}
`;

/** The routing function that stands in until the user gives one, and that the editor opens with. */
export function starterFunction(shape: Shape): InputFile {
  const isPlanar = shape.kind === 'grid' && shape.sides.length <= 2 && !shape.oneWay;
  return { name: 'routing.js', text: isPlanar ? ON_A_PLANE : ON_ANY_GRAPH };
}
