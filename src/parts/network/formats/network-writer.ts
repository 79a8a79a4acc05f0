// Writes what `readNetworkFile` reads.
import { writeInputTable } from '../../../lib/tables/csv';
import type { GraphDescription } from '../topologies';
import { USUAL_LATENCY } from '../topologies/graph-changes';

/** For routers whose names are numbers. */
export function writeAnynet({ names, links, terminals }: GraphDescription): string {
  const item = (kind: string, id: string | number, latency: number, unstated: number): string =>
    latency === unstated ? ` ${kind} ${id}` : ` ${kind} ${id} ${latency}`;
  const lines = names.map((name, router) => {
    const nodes = terminals.flatMap((node, id) => (node.router === router ? item('node', id, node.latency, 1) : []));
    const others = [...links[router]].map(([other, latency]) => item('router', names[other], latency, USUAL_LATENCY));
    return `router ${name}${nodes.join('')}${others.join('')}\n`;
  });
  return lines.join('');
}

/** For routers with one terminal each. They first appear in their order, if need be in a row that leads to itself. */
export function writeEdgeList({ names, links }: GraphDescription): string {
  const rows: [from: number, to: number, latency: number][] = [];
  links.forEach((ofRouter, router) => {
    const earlier = [...ofRouter].filter(([other]) => other < router).sort(([a], [b]) => a - b);
    const next = links.at(router + 1);
    const isNamedNext = next?.has(router) && ![...next.keys()].some((other) => other < router);
    if (earlier.length === 0 && !isNamedNext) rows.push([router, router, USUAL_LATENCY]);
    for (const [other, back] of earlier) {
      const there = links[other].get(router) ?? back;
      rows.push([other, router, there]);
      if (back !== there) rows.push([router, other, back]);
    }
  });
  const columns = rows.some(([, , latency]) => latency !== USUAL_LATENCY) ? 3 : 2;
  const cells = rows.map(([from, to, latency]) => [names[from], names[to], latency === USUAL_LATENCY ? '' : latency]);
  return writeInputTable([['from', 'to', 'latency'], ...cells].map((row) => row.slice(0, columns)));
}
