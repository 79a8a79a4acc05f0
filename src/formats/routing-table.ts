// Routing tables as CSV: a row for each way from a router toward a destination router.
import type { InputFile } from '../engine/contract';
import { InputError, lineError, quote } from '../engine/errors';
import { parseDecimal } from '../engine/params';
import { Names } from '../parts/network/readings/names';
import { MOST_ROUTES } from '../parts/network/routing';
import { checkTableSize } from '../parts/network/routings/shortest-path';
import type { RouteTable, TabulatedRoute } from '../parts/network/routings/tabulated';
import { nextRouter, NONE, portsOf, type Topology } from '../parts/network/topology';
import { columnsOf, rowsOf, type Row } from './table';

const HEADINGS = {
  router: /^(router|node|at|here|current|from|source|src|switch)(id)?$/,
  destination: /^(destination|dest|dst|to|target)(router|node|id)?$/,
  port: /^(out|output)?(port|direction)$|^(out|output)$/,
  next: /^next(hop|router|node)?$|^via$/,
  vcs: /^(vcs?|virtualchannels?)$/,
  escape: /^escape$/,
};
const WITHOUT_HEADING = { router: 0, destination: 1, port: 2, next: -1, vcs: 3, escape: 4 };

export function isRoutingTable({ name, text }: InputFile): boolean {
  return /\.[ct]sv$/i.test(name) || (!/\.[cm]?js$/i.test(name) && !/\bfunction\b|=>/.test(text));
}

export function readRoutingTable(file: InputFile, topology: Topology, vcs: number): RouteTable {
  checkTableSize(topology);
  const names = new Names(topology, vcs);
  const ids = [...new Array<number>(topology.routers).keys()];
  const spellings = [
    ...ids.map((id) => [String(id), id] as const),
    ...ids.map((id) => [names.routerLabel(id).toLowerCase(), id] as const),
  ];
  const routers = new Map<string, number>(topology.shape.kind === 'graph' ? spellings.slice(ids.length) : spellings);
  const findRouter = (cell = ''): number | undefined =>
    routers.get(
      cell
        .toLowerCase()
        .replace(/^\((.*)\)$/, '$1')
        .replace(/, /g, ','),
    ) ?? (Number.isNaN(parseDecimal(cell)) ? undefined : routers.get(String(parseDecimal(cell))));
  const routerIn = (row: Row, column: number): number => {
    const router = findRouter(row.cells[column]);
    if (router === undefined)
      throw lineError(file.name, row.line, `there is no router ${quote(row.cells[column] ?? '')}.`);
    return router;
  };

  function readRoute(row: Row, columns: typeof WITHOUT_HEADING, router: number): TabulatedRoute {
    const ports = portsOf(topology, router).filter((port) => nextRouter(topology, port) !== NONE);
    const wordOf = (port: number): string =>
      columns.port < 0 ? names.routerLabel(nextRouter(topology, port)) : names.portWord(port);
    const word = (row.cells[columns.port] ?? '').toLowerCase();
    const port = ports.find((each) =>
      columns.port < 0
        ? nextRouter(topology, each) === routerIn(row, columns.next)
        : [wordOf(each), wordOf(each)[0], String(each - topology.firstPort[router])].includes(word),
    );
    if (port === undefined) {
      const given = columns.port < 0 ? `link to ${quote(row.cells[columns.next])}` : `port ${quote(word)}`;
      throw lineError(
        file.name,
        row.line,
        `${names.router(router).text} has no ${given}. It has: ${ports.map(wordOf).join(', ')}.`,
      );
    }
    const listed = (row.cells[columns.vcs] ?? '').match(/[^\s,;]+/g) ?? [];
    const stray = listed.find((vc) => !/^\d+$/.test(vc) || Number(vc) >= vcs);
    if (stray !== undefined)
      throw lineError(
        file.name,
        row.line,
        `there is no virtual channel ${quote(stray)}; they are numbered 0 to ${vcs - 1}.`,
      );
    const mask = listed.reduce((all, vc) => all | (1 << Number(vc)), 0) || -1;
    return {
      port: port - topology.firstPort[router],
      vcs: mask,
      tag: 0,
      escape: /^(1|y|yes|true|escape)$/i.test(row.cells[columns.escape] ?? ''),
    };
  }

  const answers: TabulatedRoute[][] = [[]];
  const indexes = new Map<string, number>();
  const byRouter = new Int32Array(ids.length * ids.length);
  let heading: typeof WITHOUT_HEADING | undefined;
  for (const row of rowsOf(file)) {
    if (
      answers.length === 1 &&
      !heading &&
      row.cells.slice(0, 2).every((cell) => findRouter(cell) === undefined && !/^\d/.test(cell))
    ) {
      const found = columnsOf(row, HEADINGS);
      if (found.router >= 0 && found.destination >= 0 && Math.max(found.port, found.next) >= 0) heading = found;
      continue;
    }
    const columns = heading ?? WITHOUT_HEADING;
    const [router, target] = [routerIn(row, columns.router), routerIn(row, columns.destination)];
    if (router === target) continue;
    const answer = [...answers[byRouter[target * ids.length + router]], readRoute(row, columns, router)];
    if (answer.length > MOST_ROUTES)
      throw lineError(file.name, row.line, `the limit is ${MOST_ROUTES} routes for one router and destination.`);
    const text = JSON.stringify(answer);
    if (!indexes.has(text)) indexes.set(text, answers.push(answer) - 1);
    byRouter[target * ids.length + router] = indexes.get(text) ?? 0;
  }
  if (answers.length === 1)
    throw new InputError(`${file.name} is empty of routes. A row is: router, destination, port.`);
  return { answers, byRouter, byPacket: [] };
}
