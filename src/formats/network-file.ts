// Networks of any shape: BookSim's anynet listings, and edge lists. They are told apart by their content.
import type { InputFile } from '../engine/contract';
import { InputError, lineError, quote } from '../engine/errors';
import { formatCount, LIMITS } from '../engine/limits';
import type { Graph } from '../parts/network/topologies/graph';
import { LONGEST_LINK, MOST_PORTS, MOST_TERMINALS } from '../parts/network/topology';
import { columnsOf, hasNumber, rowsOf, wholeCell, type Row } from './table';

const KINDS = ['router', 'node'];
const EDGE_HEADINGS = {
  from: /^(source|src|from|from(node|router)(id)?|(node|router)[1a])$/,
  to: /^(target|destination|dest|dst|to|to(node|router)(id)?|(node|router)[2b])$/,
  latency: /^(latency|delay|cycles|weight)$/,
};

type Links = Map<string, Map<string, number>>;

function linksOf(file: InputFile, row: Row, links: Links, router: string): Map<string, number> {
  const known = links.get(router) ?? new Map<string, number>();
  links.set(router, known);
  if (links.size > LIMITS.routers)
    throw lineError(file.name, row.line, `the limit is ${formatCount(LIMITS.routers)} routers.`);
  if (known.size > MOST_PORTS)
    throw lineError(file.name, row.line, `router ${quote(router)} is past the limit of ${MOST_PORTS} ports.`);
  return known;
}

/** Adds both directions. The way back keeps any latency that it has already. */
function addLink(
  file: InputFile,
  row: Row,
  links: Links,
  [from, to]: string[],
  latency: number,
  latencyBack: number,
): void {
  const [there, back] = [linksOf(file, row, links, from), linksOf(file, row, links, to)];
  if (from === to) return;
  there.set(to, latency);
  if (!back.has(from)) back.set(from, latencyBack);
}

/** Routers are numbered in order of their names if those are all numbers, and else as they first appear. */
function numbered(links: Links): Pick<Graph, 'names' | 'links'> & { indexOf: (name: string) => number } {
  const names = [...links.keys()];
  if (names.every((name) => /^\d+$/.test(name))) names.sort((a, b) => Number(a) - Number(b));
  const index = new Map(names.map((name, router) => [name, router]));
  const indexOf = (name: string): number => index.get(name) ?? 0;
  return {
    names,
    indexOf,
    links: names.map(
      (name) => new Map([...(links.get(name) ?? [])].map(([other, cycles]) => [indexOf(other), cycles])),
    ),
  };
}

function anynetItems(file: InputFile, row: Row): { kind: string; id: number; latency?: number }[] {
  const words = { ...row, cells: row.cells.join(' ').toLowerCase().split(/\s+/) };
  const items = [];
  for (let at = 0; at < words.cells.length;) {
    const kind = words.cells[at++];
    if (!KINDS.includes(kind)) throw lineError(file.name, row.line, `expected "router" or "node", not ${quote(kind)}.`);
    const id = wholeCell(
      file,
      words,
      at++,
      `${kind} number`,
      0,
      (kind === 'node' ? MOST_TERMINALS : LIMITS.routers) - 1,
    );
    const hasLatency: boolean = items.length > 0 && /^[\d.-]/.test(words.cells[at] ?? '');
    items.push({
      kind,
      id,
      latency: hasLatency ? wholeCell(file, words, at++, 'latency', 1, LONGEST_LINK) : undefined,
    });
  }
  return items;
}

function readAnynet(file: InputFile, rows: Iterable<Row>, usualLatency: number): Graph {
  const links: Links = new Map();
  const homes = new Map<number, { router: string; latency: number }>();
  for (const row of rows) {
    const [head, ...others] = anynetItems(file, row);
    if (head.kind === 'router') linksOf(file, row, links, String(head.id));
    for (const item of others) {
      if (head.kind === 'router' && item.kind === 'router') {
        addLink(file, row, links, [String(head.id), String(item.id)], item.latency ?? usualLatency, usualLatency);
        continue;
      }
      if (head.kind === item.kind)
        throw lineError(file.name, row.line, `node ${head.id} is linked to a node, not to a router.`);
      const [node, router] = head.kind === 'node' ? [head.id, String(item.id)] : [item.id, String(head.id)];
      const home = homes.get(node)?.router ?? router;
      if (home !== router) throw lineError(file.name, row.line, `node ${node} is on router ${home} already.`);
      linksOf(file, row, links, router);
      homes.set(node, { router, latency: item.latency ?? 1 });
    }
  }
  if (homes.size === 0) throw new InputError(`${file.name} has no node, so nothing can send.`, 'network');
  const { indexOf, ...graph } = numbered(links);
  const terminals = Array.from({ length: homes.size }, (_, node) => {
    const home = homes.get(node);
    if (!home)
      throw new InputError(`${file.name} has no node ${node}. Nodes are numbered from 0 without gaps.`, 'network');
    return { router: indexOf(home.router), latency: home.latency };
  });
  return { ...graph, terminals };
}

function readEdgeList(
  file: InputFile,
  rows: Iterable<Row>,
  columns: Record<keyof typeof EDGE_HEADINGS, number>,
  usualLatency: number,
): Graph {
  const links: Links = new Map();
  for (const row of rows) {
    const ends = [row.cells[columns.from], row.cells[columns.to]];
    if (!ends[0] || !ends[1])
      throw lineError(file.name, row.line, 'a link needs two routers, and then a latency if you like.');
    // NetworkX writes an empty record of attributes after each edge.
    const hasLatency = (row.cells[columns.latency] || '{}') !== '{}';
    const latency = hasLatency ? wholeCell(file, row, columns.latency, 'latency', 1, LONGEST_LINK) : usualLatency;
    addLink(file, row, links, ends, latency, latency);
  }
  if (links.size === 0) throw new InputError(`${file.name} is empty of links.`, 'network');
  const { names, links: numberedLinks } = numbered(links);
  return { names, links: numberedLinks, terminals: names.map((_, router) => ({ router, latency: 1 })) };
}

function* rowsAfter(file: InputFile, line: number): Generator<Row> {
  for (const row of rowsOf(file)) if (row.line > line) yield row;
}

function startsAnynet(row?: Row): boolean {
  return /^(router|node)\s+\d+(\s+(router|node)\b|$)/i.test(row?.cells.join(' ') ?? '');
}

/**
 * In an edge list every router has one terminal. A link that names no latency takes `usualLatency`. Comments of the
 * form `# at ROUTER X Y` say where to draw the routers.
 */
export function readNetworkFile(file: InputFile, usualLatency: number): Graph {
  const graph = readLinks(file, usualLatency);
  const notes = file.text.matchAll(/^# *at +(\S+) +(-?\d{1,4}(?:\.\d+)?) +(-?\d{1,4}(?:\.\d+)?) *$/gim);
  const places = new Map([...notes].map(([, name, x, y]) => [name, { x: Number(x), y: Number(y) }]));
  const placed = graph.names.flatMap((name) => places.get(name) ?? []);
  return placed.length === graph.names.length ? { ...graph, places: placed } : graph;
}

function readLinks(file: InputFile, usualLatency: number): Graph {
  const [first, second, third]: Iterable<Row | undefined> = rowsOf(file);
  if (!first) throw new InputError(`${file.name} is empty.`, 'network');
  if (startsAnynet(first) || startsAnynet(second)) {
    const hasTitle = !/^(router|node)\s+\d/i.test(first.cells.join(' '));
    return readAnynet(file, rowsAfter(file, hasTitle ? first.line : 0), usualLatency);
  }
  for (const row of [first, second]) {
    const columns = row && columnsOf(row, EDGE_HEADINGS);
    if (columns && columns.from >= 0 && columns.to >= 0)
      return readEdgeList(file, rowsAfter(file, row.line), columns, usualLatency);
  }
  // Above numbered routers, a row of words is a title. Among named ones it cannot be told from a link.
  const isNumbered = (row?: Row): boolean =>
    row !== undefined && row.cells.slice(0, 2).every((cell) => /^\d+$/.test(cell));
  const lastTitle =
    hasNumber(first) && first.cells.length <= 3
      ? undefined
      : isNumbered(second)
        ? first
        : second && !hasNumber(second) && isNumbered(third)
          ? second
          : undefined;
  const titleLine = lastTitle && !isNumbered(first) ? lastTitle.line : 0;
  return readEdgeList(file, rowsAfter(file, titleLine), { from: 0, to: 1, latency: 2 }, usualLatency);
}
