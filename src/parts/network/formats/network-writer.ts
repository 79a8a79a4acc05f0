// Writes what `readNetworkFile` reads.
import { InputError } from '../../../lib/errors';
import { writeInputTable } from '../../../lib/tables/csv';
import type { Attributes, GraphDescription, GraphLink } from '../topologies';
import { endsOf, pairsOf, USUAL_LATENCY } from '../topologies/graph';
import { writeDotNetwork } from './dot-writer';
import { writeGraphml } from './graphml-writer';
import type { NetworkFormat } from './network-file';
import { withPlaces } from './network-places';
import { linkAttributes, linkStatements, terminalAttributes, type LinkStatement } from './network-statements';

/** Those that can hold any network. */
export const NETWORK_FORMATS = [
  { label: 'DOT', extensions: ['dot', 'gv'] },
  { label: 'GraphML', extensions: ['graphml'] },
];

const COLUMNS = ['from', 'to', 'latency', 'width', 'direction', 'fromPort', 'toPort'];

function writeAnynet({ names, links, terminals }: GraphDescription): string {
  const item = (kind: string, id: string | number, latency: number, unstated: number): string =>
    latency === unstated ? ` ${kind} ${id}` : ` ${kind} ${id} ${latency}`;
  const lines = names.map((name) => `router ${name}`);
  terminals.forEach(({ router, latency }, id) => (lines[router] += item('node', id, latency, 1)));
  for (const { from, to, latency } of links) lines[from] += item('router', names[to], latency, USUAL_LATENCY);
  return `${lines.join('\n')}\n`;
}

/** Routers first appear in their order, if need be in a row of their own. */
function writeTable(graph: GraphDescription): string {
  const { names } = graph;
  const byLaterEnd = names.map((): LinkStatement[] => []);
  for (const link of linkStatements(graph)) byLaterEnd[Math.max(link.from, link.to)].push(link);
  const isDirected = byLaterEnd.flat().some(({ isOneWay }) => isOneWay);
  const rowOf = (link: LinkStatement): Attributes => ({
    from: names[link.from],
    to: names[link.to],
    ...(isDirected && { direction: link.isOneWay ? 'one-way' : 'two-way' }),
    ...(link.fromPort && { fromPort: link.fromPort }),
    ...(link.toPort && { toPort: link.toPort }),
    // With no such column, an unknown one could be the latency.
    ...(link.attributes && { latency: '' }),
    ...linkAttributes(link),
  });
  const rows = terminalAttributes(graph).flatMap((terminals, router): Attributes[] => {
    const links = byLaterEnd[router].map(rowOf);
    if (Object.keys(terminals).length > 0) return [...links, { from: names[router], ...terminals }];
    const isNamed = links.length > 0 || byLaterEnd.at(router + 1)?.at(0)?.from === router;
    return isNamed ? links : [{ from: names[router], terminals: '1' }];
  });
  const used = new Set(['to', ...rows.flatMap(Object.keys)]);
  const columns = [...new Set([...COLUMNS.filter((column) => used.has(column)), ...used])];
  return writeInputTable([
    columns,
    ...rows.map((row) => columns.map((key) => (Object.hasOwn(row, key) ? row[key] : ''))),
  ]);
}

const hasAny = (attributes: Attributes = {}): boolean => Object.keys(attributes).length > 0;
const isPlain = (link: GraphLink): boolean => !link.width && !link.fromPort && !link.toPort && !hasAny(link.attributes);

/** What this graph has that a file of this format cannot hold, if anything. */
function beyondFormat(graph: GraphDescription, format: NetworkFormat): string | undefined {
  const { names, links, terminals, attributes } = graph;
  if (format === 'dot' || format === 'graphml') return undefined;
  if (new Set(links.map(endsOf)).size < links.length) return 'parallel links whose ports have no names';
  if (attributes?.some((each) => hasAny(each)) || terminals.some(({ entry }) => entry !== undefined))
    return 'attributes of routers';
  if (format === 'table') return undefined;
  if (pairsOf(links).some(({ back }) => !back)) return 'one-way links';
  if (!links.every(isPlain)) return 'widths, named ports or other attributes of links';
  const isNumbered = names.every((name) => /^\d+$/.test(name)) && terminals.every(({ name }) => name === undefined);
  return isNumbered ? undefined : 'names';
}

/** A link whose latency is `USUAL_LATENCY` is written with none. */
export function writeNetworkFile(graph: GraphDescription, format: NetworkFormat): string {
  const obstacle = beyondFormat(graph, format);
  if (obstacle) throw new InputError(`This network has ${obstacle}, which its file's format cannot hold.`);
  if (format === 'dot') return writeDotNetwork(graph);
  if (format === 'graphml') return writeGraphml(graph);
  const text = format === 'anynet' ? writeAnynet(graph) : writeTable(graph);
  return graph.places ? withPlaces(text, graph.names, graph.places) : text;
}
