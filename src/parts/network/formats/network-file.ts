// Networks of any shape: BookSim's anynet listings, and edge lists. They are told apart by their content.
import { LIMITS } from '../../../engine/limits';
import { InputError, lineError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { EndNames, isEdge, openEdgeTable, undirectedComment } from '../../../lib/tables/edge-table';
import { CYCLES, type TableFormat } from '../../../lib/tables/heading';
import { BLANKS, commentsAbove, lineNote, MOST_TITLES, Rows, titleNote } from '../../../lib/tables/rows';
import type { Table } from '../../../lib/tables/table';
import type { GraphDescription } from '../topologies';
import { LONGEST_LINK, MOST_PORTS, MOST_TERMINALS } from '../topology';
import { readPlaces } from './network-places';

export type NetworkFile = GraphDescription & {
  readonly notes: readonly string[];
  /** In an edge list, a terminal goes by the name of its router. */
  readonly terminalNames?: readonly string[];
};

const KINDS = ['router', 'node'];
const LINKS: TableFormat<'from' | 'to' | 'latency' | 'direction' | 'width'> = {
  columns: {
    from: { names: /^(source|src|from|from(node|router)(id)?|(node|router)[1a])$/, isRequired: true },
    to: { names: /^(target|destination|dest|dst|to|to(node|router)(id)?|(node|router)[2b])$/, isRequired: true },
    latency: { names: /^(latency|delay|cycles)$/, otherNames: /^weight$/, unit: CYCLES },
    direction: {
      names: /^(direction(al)?|(un)?directed|(one|two)way|(uni|bi)directional)$/,
      refusal: 'Every link is two-way.',
    },
    width: { names: /^(link)?(width|bandwidth)(bits)?$/, refusal: 'Every link carries one flit in a cycle.' },
  },
  order: () => ['from', 'to', 'latency'],
  isData: isEdge,
};

/** For each router, the latency that the file gives to each neighbour. Null: a row gives none. Undefined: no row. */
type Links = Map<string, Map<string, number | null | undefined>>;

interface Link {
  readonly line: number;
  readonly from: string;
  readonly to: string;
  readonly latency: number | null;
}

/** The links of a file as they are read, with a note on the first of each kind that is passed over. */
class Wiring {
  readonly links: Links = new Map();
  readonly notes = new Map<string, string>();

  constructor(private readonly file: InputFile) {}

  addRouter(line: number, router: string): Map<string, number | null | undefined> {
    const known = this.links.get(router) ?? new Map<string, number | null | undefined>();
    this.links.set(router, known);
    if (this.links.size > LIMITS.routers)
      throw lineError(this.file.name, line, `the limit is ${formatCount(LIMITS.routers)} routers.`);
    if (known.size > MOST_PORTS)
      throw lineError(this.file.name, line, `router ${quote(router)} is past the limit of ${MOST_PORTS} ports.`);
    return known;
  }

  /** Adds both directions, and gives the latency to the one that is written. */
  addLink({ line, from, to, latency }: Link): void {
    const [there, back] = [this.addRouter(line, from), this.addRouter(line, to)];
    if (from === to) return this.note(line, 'a link from a router to itself, as here, only names the router.');
    const earlier = there.get(to);
    if (earlier && latency && earlier !== latency) {
      const problem = `the link from ${quote(from)} to ${quote(to)} has a latency of ${earlier} already, and two routers have only one link.`;
      throw lineError(this.file.name, line, problem);
    }
    if (earlier !== undefined) this.note(line, 'a link that is given again, as here, is still one link.');
    there.set(to, latency ?? earlier ?? null);
    if (!back.has(from)) back.set(from, undefined);
  }

  private note(line: number, remark: string): void {
    if (!this.notes.has(remark)) this.notes.set(remark, lineNote(this.file, line, remark));
  }
}

/** Routers are numbered in order of their names if those are all numbers, and else as they first appear. */
function numbered(
  links: Links,
  latencyOf: (from: string, to: string) => number,
): Pick<GraphDescription, 'names' | 'links'> & { indexOf: (name: string) => number } {
  const names = [...links.keys()];
  if (names.every((name) => /^\d+$/.test(name))) names.sort((a, b) => Number(a) - Number(b));
  const index = new Map(names.map((name, router) => [name, router]));
  const indexOf = (name: string): number => index.get(name) ?? 0;
  return {
    names,
    indexOf,
    links: names.map(
      (name) => new Map([...(links.get(name) ?? [])].map(([other]) => [indexOf(other), latencyOf(name, other)])),
    ),
  };
}

function anynetItems(rows: Rows): { kind: string; id: number; latency: number | null }[] {
  const items = [];
  for (let at = 0; at < rows.width;) {
    const kind = rows.cell(at++).toLowerCase();
    if (!KINDS.includes(kind)) throw rows.error(`expected "router" or "node", not ${quote(kind)}.`);
    const id = rows.whole(at++, `${kind} number`, 0, (kind === 'node' ? MOST_TERMINALS : LIMITS.routers) - 1);
    const hasLatency: boolean = items.length > 0 && /^[\d.-]/.test(rows.cell(at));
    items.push({ kind, id, latency: hasLatency ? rows.whole(at++, 'latency', 1, LONGEST_LINK) : null });
  }
  return items;
}

function readAnynet(file: InputFile, usualLatency: number): NetworkFile {
  // Commas and quotes, as a spreadsheet leaves them, mean nothing here.
  const rows = new Rows({ ...file, text: file.text.replace(/[,;|"]/g, ' ') }, BLANKS);
  const wiring = new Wiring(file);
  const homes = new Map<number, { router: string; latency: number | null }>();
  const titles: string[] = [];
  while (rows.next()) {
    const { line } = rows;
    if (wiring.links.size === 0 && !/\b(router|node)\s+\d/i.test(rows.text())) {
      titles.push(titleNote(file, rows.row()));
      continue;
    }
    const [head, ...others] = anynetItems(rows);
    if (head.kind === 'router') wiring.addRouter(line, String(head.id));
    else if (others.length === 0) throw rows.error(`node ${head.id} names no router.`);
    for (const { kind, id, latency } of others) {
      if (head.kind === 'router' && kind === 'router') {
        wiring.addLink({ line, from: String(head.id), to: String(id), latency });
        continue;
      }
      if (head.kind === kind) throw rows.error(`node ${head.id} is linked to a node, not to a router.`);
      const [node, router] = head.kind === 'node' ? [head.id, String(id)] : [id, String(head.id)];
      const home = homes.get(node) ?? { router, latency };
      if (home.router !== router) throw rows.error(`node ${node} is on router ${home.router} already.`);
      if (latency && home.latency && latency !== home.latency)
        throw rows.error(`node ${node} has a latency of ${home.latency} already.`);
      wiring.addRouter(line, router);
      homes.set(node, { router, latency: latency ?? home.latency });
    }
  }
  if (homes.size === 0) throw new InputError(`${file.name} has no node, so nothing can send.`, 'network');
  const { links } = wiring;
  const { indexOf, ...graph } = numbered(links, (from, to) => links.get(from)?.get(to) ?? usualLatency);
  const terminals = Array.from({ length: homes.size }, (_, node) => {
    const home = homes.get(node);
    if (!home)
      throw new InputError(`${file.name} has no node ${node}. Nodes are numbered from 0 without gaps.`, 'network');
    return { router: indexOf(home.router), latency: home.latency ?? 1 };
  });
  return { ...graph, terminals, notes: [...titles, ...wiring.notes.values()] };
}

/** As SNAP and KONECT do in a comment, and Gephi in a column. */
function isCalledDirected({ file, sample }: Table<string>): boolean {
  const comments = commentsAbove(file, sample[0].line);
  return (
    (comments.some(({ text }) => /^(directed|asym)\b/i.test(text)) && !undirectedComment(comments)) ||
    sample.some(({ cells }) => cells.some((cell) => /^(directed|one-?way)$/i.test(cell)))
  );
}

function readEdgeList(file: InputFile, usualLatency: number): NetworkFile {
  const table = openEdgeTable(file, LINKS, ['from', 'to']);
  table.checkAbsent('latency');
  const { at } = table;
  const ends = new EndNames(table, 'router');
  const rows: { line: number; from: number; to: number; latency: number | null }[] = [];
  while (table.next()) {
    if (!table.has(at.from) || !table.has(at.to))
      throw table.error('a link needs two routers, and then a latency if you like.');
    const latency = table.has(at.latency) ? table.whole(at.latency, 'latency', 1, LONGEST_LINK) : null;
    rows.push({ line: table.line, from: ends.add(at.from), to: ends.add(at.to), latency });
    if (ends.count > LIMITS.routers) throw table.error(`the limit is ${formatCount(LIMITS.routers)} routers.`);
  }
  const written = ends.finish();
  const wiring = new Wiring(file);
  for (const row of rows) wiring.addLink({ ...row, from: written.names[row.from], to: written.names[row.to] });
  const given = (from: string, to: string): number | null | undefined => wiring.links.get(from)?.get(to);
  const latencyOf = (from: string, to: string): number =>
    (given(from, to) === undefined ? given(to, from) : given(from, to)) ?? usualLatency;
  const oneWay = rows.find(
    ({ from, to }) => from !== to && given(written.names[to], written.names[from]) === undefined,
  );
  if (oneWay && isCalledDirected(table))
    throw lineError(
      file.name,
      oneWay.line,
      'the file calls its links directed, and this has no way back. Every link must be two-way.',
    );
  const { names, links } = numbered(wiring.links, latencyOf);

  const notes = [
    `${file.name}: each row was read as a two-way link.`,
    ...table.notes(),
    ...written.notes,
    ...wiring.notes.values(),
  ];
  const unstated = rows.find(({ latency }) => latency === null);
  if (unstated && (table.headingOf('latency') || rows.some(({ latency }) => latency !== null)))
    notes.push(
      lineNote(file, unstated.line, `a row that gives no latency, as this one, takes linkLatency, ${usualLatency}.`),
    );
  const moved = names.findIndex((name, router) => /\d/.test(name) && Number(name.replace(/\D/g, '')) !== router);
  if (moved >= 0)
    notes.push(
      `${file.name}: actions, hot spots and results count routers and terminals from 0, so ${quote(names[moved])} is ${moved} there.`,
    );
  return { names, terminalNames: names, links, terminals: names.map((_, router) => ({ router, latency: 1 })), notes };
}

function isAnynet(file: InputFile): boolean {
  const rows = new Rows(file);
  for (let row = 0; row <= MOST_TITLES && rows.next(); row++) {
    if (/^(router|node) \d+( (router|node)\b|$)/i.test(rows.cells().join(' ').replace(/\s+/g, ' '))) return true;
  }
  return false;
}

/**
 * In an edge list every router has one terminal. A link that names no latency takes `usualLatency`. Comments of the
 * form `# at ROUTER X Y` say where to draw the routers.
 */
export function readNetworkFile(file: InputFile, usualLatency: number): NetworkFile {
  const graph = (isAnynet(file) ? readAnynet : readEdgeList)(file, usualLatency);
  const { places, hasAny } = readPlaces(file.text, graph.names);
  if (places.every((place) => place !== undefined)) return { ...graph, places };
  const unplaced = graph.names[places.indexOf(undefined)];
  const note = `${file.name}: router ${quote(unplaced)} has no "# at" comment, so none of them is used.`;
  return hasAny ? { ...graph, notes: [...graph.notes, note] } : graph;
}
